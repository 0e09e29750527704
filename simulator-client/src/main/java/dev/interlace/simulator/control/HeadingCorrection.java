package dev.interlace.simulator.control;

/**
 * By how much a body must point further into a bend than the plan's, if its middle is to stay where the plan has it.
 * Rear tyres must slip to give any force, and turning about the middle leaves the least offset at the ends.
 *
 * <p>With the middle c ahead of the rear axle, speed u and rear stiffness C, the angle e obeys {@code (c / C) e'' + (c
 * / u) e' + e = s}, where s is the slip in steady cornering. It is integrated implicitly, as u may be 0.
 */
final class HeadingCorrection {
    private final double toMiddleM;
    private final double inertiaS2;

    /** NaN until the first update, which finds it steady. */
    private double angleRad = Double.NaN;

    private double radPerM;
    private double rateRadps;
    private double accelerationRadps2;

    HeadingCorrection(Datasheet sheet) {
        toMiddleM = Math.max(0.1 * sheet.wheelbaseM(), sheet.reachM() - sheet.lengthM() / 2);
        inertiaS2 = toMiddleM / sheet.rearStiffnessMps2PerRad();
    }

    /** Moves on by one period of the controller. */
    void update(double steadySlipRad, double speedMps) {
        double stepS = Controller.PERIOD_S;
        if (Double.isNaN(angleRad)) {
            angleRad = steadySlipRad;
        }
        radPerM = (inertiaS2 * rateRadps / stepS + steadySlipRad - angleRad)
                / (speedMps * (inertiaS2 / stepS + stepS) + toMiddleM);
        accelerationRadps2 = (speedMps * radPerM - rateRadps) / stepS;
        rateRadps = speedMps * radPerM;
        angleRad += rateRadps * stepS;
    }

    /** From the rear axle. */
    double toMiddleM() {
        return toMiddleM;
    }

    double angleRad() {
        return angleRad;
    }

    double radPerM() {
        return radPerM;
    }

    double accelerationRadps2() {
        return accelerationRadps2;
    }
}
