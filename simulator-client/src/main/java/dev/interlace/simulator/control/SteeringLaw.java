package dev.interlace.simulator.control;

import dev.interlace.simulator.control.Reference.Target;

/**
 * Steers by the inverse of the single-track model, read as far ahead as the actuator and the tyres lag, with feedback
 * on the offset and the heading that is tuned in distance.
 *
 * <p>Rear tyres must slip to give any force, so in a bend the body points further in than the plan's. The law turns it
 * about its middle, which leaves the least offset at its ends.
 */
final class SteeringLaw {
    // An error dies away over a distance, plus what is driven in a time and in a share of the tyres' lag.
    private static final double SETTLING_M = 1.5;
    private static final double SETTLING_S = 0.38;
    private static final double SETTLING_PER_TYRE_LAG = 0.3;
    private static final double DAMPING = 1.05;

    /** The inverse is exact to first order only, and a little less preview suits the fastest steering. */
    private static final double PREVIEW_PER_TYRE_LAG = 0.95;

    /** A vehicle that is far off comes back at this angle and no steeper, or its steering could not keep up. */
    private static final double MAX_APPROACH_RAD = 0.1;

    /** Keeps the time that a distance takes finite. */
    private static final double CRAWL_MPS = 0.5;

    /** Of the rear axle from its target. */
    record Offset(double aheadM, double leftM, double turnedRad) {}

    private final Datasheet sheet;
    private final double understeerRadPerMps2;
    private final double complianceRadPerMps2;
    private final double toMiddleM;

    /** By how much the body should by now be turned about its middle. */
    private double swingRad;

    SteeringLaw(Datasheet sheet) {
        this.sheet = sheet;
        this.understeerRadPerMps2 = 1 / sheet.frontStiffnessMps2PerRad() - 1 / sheet.rearStiffnessMps2PerRad();
        this.complianceRadPerMps2 = 1 / sheet.frontStiffnessMps2PerRad() + 1 / sheet.rearStiffnessMps2PerRad();
        this.toMiddleM = Math.max(0, sheet.reachM() - sheet.lengthM() / 2);
    }

    double angleRad(Reference reference, double timeS, Target now, Offset offset) {
        double speedMps = now.speedMps();
        double tyreLagS = speedMps * complianceRadPerMps2;
        double understeer = 1 + understeerRadPerMps2 * speedMps * speedMps / sheet.wheelbaseM();
        double previewS = Controller.DEAD_TIME_S
                + Datasheet.STEERING_LAG_S
                + PREVIEW_PER_TYRE_LAG * tyreLagS / understeer
                + offset.aheadM() / Math.max(speedMps, CRAWL_MPS);
        double settlingM = SETTLING_M + speedMps * (SETTLING_S + SETTLING_PER_TYRE_LAG * tyreLagS);
        double curvaturePerM = reference.curvaturePerM(timeS + previewS) + correctionPerM(now, offset, settlingM);
        return Math.atan(sheet.wheelbaseM() * curvaturePerM)
                + understeerRadPerMps2 * speedMps * speedMps * curvaturePerM;
    }

    /** The slip is the reference's. The estimate's would feed the yaw rate back, and spin the vehicle at speed. */
    private double correctionPerM(Target now, Offset offset, double settlingM) {
        double slipRad = Datasheet.slipRad(
                now.speedMps() * now.speedMps() * now.curvaturePerM(), sheet.rearStiffnessMps2PerRad());
        double rolledM = now.speedMps() * Controller.PERIOD_S;
        if (rolledM > 0) {
            swingRad += (slipRad - swingRad) * rolledM / (rolledM + toMiddleM);
        }
        double approachRad = (offset.leftM() + swingRad * toMiddleM) / (2 * DAMPING * settlingM);
        approachRad = Math.max(-MAX_APPROACH_RAD, Math.min(approachRad, MAX_APPROACH_RAD));
        return -2 * DAMPING / settlingM * (approachRad + offset.turnedRad() - slipRad);
    }
}
