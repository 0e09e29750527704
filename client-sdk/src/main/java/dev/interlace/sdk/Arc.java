package dev.interlace.sdk;

/** A piece of a plan's motion, in which distance is a cubic in time. Immutable. */
public final class Arc {
    private final double startTimeS;
    private final double endTimeS;
    private final double positionM;
    private final double speedMps;
    private final double accelerationMps2;
    private final double jerkMps3;

    Arc(
            double startTimeS,
            double endTimeS,
            double positionM,
            double speedMps,
            double accelerationMps2,
            double jerkMps3) {
        this.startTimeS = startTimeS;
        this.endTimeS = endTimeS;
        this.positionM = positionM;
        this.speedMps = speedMps;
        this.accelerationMps2 = accelerationMps2;
        this.jerkMps3 = jerkMps3;
    }

    /** When the arc starts. */
    public double startTimeS() {
        return startTimeS;
    }

    /** How long it lasts; infinite for the standstill that ends a holding plan. */
    public double durationS() {
        return endTimeS - startTimeS;
    }

    /** The front bumper's distance along the plan's path at the start. */
    public double positionM() {
        return positionM;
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

    /** The part from the instant on. */
    Arc from(double timeS) {
        double elapsedS = timeS - startTimeS;
        return new Arc(
                timeS,
                endTimeS,
                distanceAfterM(elapsedS),
                speedAfterMps(elapsedS),
                accelerationAfterMps2(elapsedS),
                jerkMps3);
    }

    /** The part up to the instant. */
    Arc until(double timeS) {
        return timeS >= endTimeS ? this : new Arc(startTimeS, timeS, positionM, speedMps, accelerationMps2, jerkMps3);
    }

    double distanceAfterM(double elapsedS) {
        return positionM + elapsedS * (speedMps + elapsedS * (accelerationMps2 / 2 + elapsedS * jerkMps3 / 6));
    }

    double speedAfterMps(double elapsedS) {
        return speedMps + elapsedS * (accelerationMps2 + elapsedS * jerkMps3 / 2);
    }

    double accelerationAfterMps2(double elapsedS) {
        return accelerationMps2 + elapsedS * jerkMps3;
    }

    double lowestSpeedMps() {
        double slowestS = jerkMps3 > 0 ? Math.max(0, Math.min(durationS(), -accelerationMps2 / jerkMps3)) : durationS();
        return Math.min(speedMps, speedAfterMps(slowestS));
    }
}
