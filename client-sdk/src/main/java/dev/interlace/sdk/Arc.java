package dev.interlace.sdk;

/** A piece of a plan's motion, in which distance is a cubic in time. Immutable. */
public final class Arc {
    private final double startTimeS;
    private final double durationS;
    private final double distanceM;
    private final double speedMps;
    private final double accelerationMps2;
    private final double jerkMps3;

    Arc(dev.interlace.v1.Arc arc, double endTimeS) {
        this.startTimeS = arc.getStartTimeS();
        this.durationS = endTimeS - startTimeS;
        this.distanceM = arc.getPositionM();
        this.speedMps = arc.getSpeedMps();
        this.accelerationMps2 = arc.getAccelerationMps2();
        this.jerkMps3 = arc.getJerkMps3();
    }

    /** When the arc starts. */
    public double startTimeS() {
        return startTimeS;
    }

    /** How long it lasts. */
    public double durationS() {
        return durationS;
    }

    /** The front bumper's distance along the plan's path at the start. */
    public double distanceM() {
        return distanceM;
    }

    /** The speed at the start. */
    public double speedMps() {
        return speedMps;
    }

    /** The acceleration at the start. */
    public double accelerationMps2() {
        return accelerationMps2;
    }

    /** The rate at which acceleration changes throughout. */
    public double jerkMps3() {
        return jerkMps3;
    }

    double distanceAfterM(double elapsedS) {
        return distanceM + elapsedS * (speedMps + elapsedS * (accelerationMps2 / 2 + elapsedS * jerkMps3 / 6));
    }

    double speedAfterMps(double elapsedS) {
        return speedMps + elapsedS * (accelerationMps2 + elapsedS * jerkMps3 / 2);
    }

    double accelerationAfterMps2(double elapsedS) {
        return accelerationMps2 + elapsedS * jerkMps3;
    }

    double lowestSpeedMps() {
        double slowestS = jerkMps3 > 0 ? Math.max(0, Math.min(durationS, -accelerationMps2 / jerkMps3)) : durationS;
        return Math.min(speedMps, speedAfterMps(slowestS));
    }
}
