package dev.interlace.simulator.control;

import dev.interlace.simulator.control.Reference.Target;

/**
 * Steers by the inverse of the single-track model, read as far ahead as the actuator lags, with feedback on the offset
 * and the heading that is tuned in distance.
 */
final class SteeringLaw {
    // An error dies away over a share of the wheelbase, plus what is driven in a time and in a share of the
    // tyres' lag. A long vehicle needs more steering for the same correction, and would reach the limit on its rate.
    private static final double SETTLING_PER_WHEELBASE = 0.7;
    private static final double SETTLING_S = 0.3;
    private static final double SETTLING_PER_TYRE_LAG = 0.25;
    private static final double DAMPING = 0.95;

    /** A little more than the dead time and the lag, because the limit on its rate makes the steering late too. */
    private static final double PREVIEW_S = Controller.DEAD_TIME_S + Datasheet.STEERING_LAG_S + 0.015;

    // The exact inverse of a sudden bend needs faster steering than there is. So the reference is first mixed with
    // this share of itself from this long before and after.
    private static final double SMOOTHING = 0.35;
    private static final double SPREAD_S = 0.18;

    /** A vehicle that is far off comes back at this angle and no steeper, or its steering could not keep up. */
    private static final double MAX_APPROACH_RAD = 0.1;

    private static final double LEARNING_S_PER_M2 = 0.2;
    private static final double MAX_LOAD_ERROR = 0.15;

    /** Keeps the time that a distance takes finite. */
    private static final double CRAWL_MPS = 0.5;

    /** Of the rear axle from its target. */
    record Offset(double aheadM, double leftM, double turnedRad) {}

    private final Datasheet sheet;
    private final HeadingCorrection swingNow;
    private final HeadingCorrection swingSoon;

    /** Of the slip that the tyres need to that of the datasheet. */
    private double loadRatio = 1;

    SteeringLaw(Datasheet sheet) {
        this.sheet = sheet;
        this.swingNow = new HeadingCorrection(sheet);
        this.swingSoon = new HeadingCorrection(sheet);
    }

    double angleRad(Reference reference, double timeS, Target now, Offset offset) {
        double soonS = timeS + PREVIEW_S + offset.aheadM() / Math.max(now.speedMps(), CRAWL_MPS);
        Target before = reference.at(soonS - SPREAD_S);
        Target after = reference.at(soonS + SPREAD_S);
        Target soon = reference.at(soonS).towards(before.towards(after, 0.5), SMOOTHING);
        double yawRadps2 = (after.yawRateRadps() - before.yawRateRadps()) / (2 * SPREAD_S);
        double correctionPerM = correctionPerM(now, offset);
        double understeerRadPerMps2 = 1 / sheet.frontStiffnessMps2PerRad() - 1 / sheet.rearStiffnessMps2PerRad();
        return Math.atan(sheet.wheelbaseM() * (soon.curvaturePerM() + correctionPerM))
                + forSlipRad(soon, yawRadps2)
                + understeerRadPerMps2 * now.speedMps() * now.speedMps() * correctionPerM;
    }

    /** What the wheels must be turned by beyond those that roll without slipping. */
    private double forSlipRad(Target soon, double yawRadps2) {
        swingSoon.update(slipRad(soon.lateralMps2(), sheet.rearStiffnessMps2PerRad()), soon.speedMps());
        double beyondMiddleM = sheet.wheelbaseM() - swingSoon.toMiddleM();
        double frontMps2 =
                soon.lateralMps2() + sheet.wheelbaseM() * yawRadps2 + beyondMiddleM * swingSoon.accelerationRadps2();
        return slipRad(frontMps2, sheet.frontStiffnessMps2PerRad())
                + beyondMiddleM * swingSoon.radPerM()
                - swingSoon.angleRad();
    }

    /** The slip is the reference's. The estimate's would feed the yaw rate back, and spin the vehicle at speed. */
    private double correctionPerM(Target now, Offset offset) {
        double speedMps = now.speedMps();
        swingNow.update(slipRad(now.lateralMps2(), sheet.rearStiffnessMps2PerRad()), speedMps);
        double middleLeftM = offset.leftM() + swingNow.angleRad() * swingNow.toMiddleM();
        learnLoad(-middleLeftM * now.lateralMps2());
        double tyreLagS = speedMps / sheet.frontStiffnessMps2PerRad() + speedMps / sheet.rearStiffnessMps2PerRad();
        double settlingM = SETTLING_PER_WHEELBASE * sheet.wheelbaseM()
                + speedMps * (SETTLING_S + SETTLING_PER_TYRE_LAG * tyreLagS);
        double approachRad = middleLeftM / (2 * DAMPING * settlingM);
        approachRad = Math.max(-MAX_APPROACH_RAD, Math.min(approachRad, MAX_APPROACH_RAD));
        return -2 * DAMPING / settlingM * (approachRad + offset.turnedRad() - swingNow.angleRad());
    }

    /** A vehicle that runs wide in bends is heavier than believed. This is the MIT rule of adaptive control. */
    private void learnLoad(double wideM2ps2) {
        loadRatio += LEARNING_S_PER_M2 * wideM2ps2 * Controller.PERIOD_S;
        loadRatio = Math.max(1 - MAX_LOAD_ERROR, Math.min(loadRatio, 1 + MAX_LOAD_ERROR));
    }

    private double slipRad(double lateralMps2, double stiffnessMps2PerRad) {
        return loadRatio * Datasheet.slipRad(lateralMps2, stiffnessMps2PerRad);
    }
}
