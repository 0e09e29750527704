package dev.interlace.simulator.control;

import dev.interlace.simulator.control.Reference.Target;

/**
 * Works the pedals. The reference's acceleration is fed forward, the position error sets a speed to aim for, and an
 * observer takes out what the datasheet has wrong about mass and drag. The pedals are overdriven to shorten their lag.
 */
final class SpeedLaw {
    /** What is left of the pedals' lag. */
    private static final double RESPONSE_S = 0.08;

    private static final double PREVIEW_S = Controller.DEAD_TIME_S + RESPONSE_S;
    private static final double SPEED_GAIN_PER_S = 3.5;

    // An error within the band is mostly the estimate's. Chasing it would make the speed restless and break limits.
    private static final double BAND_M = 0.1;
    private static final double GAIN_IN_BAND_PER_S = 0.4;
    private static final double GAIN_BEYOND_BAND_PER_S = 1.5;
    private static final double MAX_CATCH_UP_MPS = 1.5;

    private static final double OBSERVER_S = 0.15;
    private static final double STOPPING_GAIN_PER_S = 10;
    private static final double HOLDING_MPS2 = 0.3;
    private static final double STANDING_MPS = 1e-3;

    private static final double PEDAL_SHARE = 1 - Math.exp(-Controller.PERIOD_S / Datasheet.PEDAL_LAG_S);
    private static final double RESPONSE_SHARE = 1 - Math.exp(-Controller.PERIOD_S / RESPONSE_S);

    private final Datasheet sheet;
    private final Estimator estimate;

    // The pedals' force once the last command has arrived, and one and two periods before that, which is about now.
    private double comingMps2;
    private double nextMps2;
    private double presentMps2;
    private double surplusMps2;

    SpeedLaw(Datasheet sheet, Estimator estimate) {
        this.sheet = sheet;
        this.estimate = estimate;
        comingMps2 = estimate.accelerationMps2() + sheet.dragMps2(estimate.speedMps());
        nextMps2 = comingMps2;
        presentMps2 = comingMps2;
    }

    double pedalMps2(Reference reference, double timeS, Target now, double aheadM) {
        double dragMps2 = sheet.dragMps2(estimate.speedMps());
        observe(dragMps2);
        double wantedMps2 = accelerationMps2(reference, timeS, now, aheadM) + dragMps2 - surplusMps2;
        double pedalMps2 = comingMps2 + (wantedMps2 - comingMps2) * RESPONSE_SHARE / PEDAL_SHARE;
        pedalMps2 = Math.max(-Datasheet.MAX_BRAKE_MPS2, Math.min(pedalMps2, sheet.maxDriveMps2() + dragMps2));
        presentMps2 = nextMps2;
        nextMps2 = comingMps2;
        comingMps2 += (pedalMps2 - comingMps2) * PEDAL_SHARE;
        return pedalMps2;
    }

    /** At a standstill the brakes give only the force that is needed, so there is nothing to learn. */
    private void observe(double dragMps2) {
        double seenMps2 = estimate.speedMps() > 0 ? estimate.accelerationMps2() + dragMps2 - presentMps2 : 0;
        surplusMps2 += (seenMps2 - surplusMps2) * Controller.PERIOD_S / OBSERVER_S;
    }

    private double accelerationMps2(Reference reference, double timeS, Target now, double aheadM) {
        double earlyMps = reference.at(timeS + PREVIEW_S - Controller.PERIOD_S).speedMps();
        double lateMps = reference.at(timeS + PREVIEW_S + Controller.PERIOD_S).speedMps();
        if (Math.max(now.speedMps(), lateMps) < STANDING_MPS) {
            return -HOLDING_MPS2 - STOPPING_GAIN_PER_S * estimate.speedMps();
        }
        double wantedMps2 = (lateMps - earlyMps) / (2 * Controller.PERIOD_S)
                + SPEED_GAIN_PER_S * (now.speedMps() + catchUpMps(aheadM) - estimate.speedMps());
        // Staying on the path comes first, so the pedals get the grip that cornering leaves.
        double lateralMps2 = estimate.speedMps() * estimate.yawRateRadps();
        double gripMps2 = Math.sqrt(Math.max(1, Datasheet.GRIP_MPS2 * Datasheet.GRIP_MPS2 - lateralMps2 * lateralMps2));
        return Math.max(-gripMps2, Math.min(wantedMps2, gripMps2));
    }

    private static double catchUpMps(double aheadM) {
        double beyondM = Math.max(0, Math.abs(aheadM) - BAND_M);
        double speedMps = GAIN_IN_BAND_PER_S * Math.abs(aheadM) + GAIN_BEYOND_BAND_PER_S * beyondM;
        return -Math.copySign(Math.min(speedMps, MAX_CATCH_UP_MPS), aheadM);
    }
}
