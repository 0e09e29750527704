package dev.interlace.sdk;

import org.jspecify.annotations.Nullable;

/** Chooses when and how hard a vehicle brakes, by the rules of StopOrder in router.proto. */
record Brakes(double ordinaryMps2, double emergencyMps2) {
    /** An overrun below this is rounding. */
    static final double OVERRUN_M = 0.01;

    static Brakes of(Vehicle vehicle) {
        double ordinaryMps2 = vehicle.maxDecelerationMps2();
        return new Brakes(
                ordinaryMps2,
                vehicle.steeredBuild()
                        .map(build -> build.emergencyDecelerationMps2().orElse(ordinaryMps2))
                        .orElse(ordinaryMps2));
    }

    Braking ordinary(State from) {
        return new Braking(from, ordinaryMps2, false);
    }

    /**
     * The latest and gentlest stop that keeps to the limit, or the nearest to that. A limit of minus infinity means now
     * and at the ordinary rate.
     *
     * @param decided the stop that the motion already ends in; null is returned if it is to stay
     */
    @Nullable
    Braking before(double limitM, Motion motion, double nowS, @Nullable Braking decided) {
        State from = motion.lastBraking(nowS, limitM, ordinaryMps2);
        if (!callsForEmergency(from, limitM) || from.timeS() >= motion.restTimeS()) {
            // At the ordinary rate, the stop that starts first ends first.
            return decided != null && decided.from().timeS() <= from.timeS() ? null : ordinary(from);
        }
        double roomM = limitM - from.positionM();
        double neededMps2 = roomM > 0 ? from.speedMps() * from.speedMps() / (2 * roomM) : emergencyMps2;
        Braking harder = new Braking(from, Math.min(neededMps2, emergencyMps2), true);
        return decided != null && decided.standM() <= harder.standM() + OVERRUN_M ? null : harder;
    }

    private boolean callsForEmergency(State from, double limitM) {
        return emergencyMps2 > ordinaryMps2
                && Double.isFinite(limitM)
                && from.speedMps() > 0
                && from.standM(ordinaryMps2) > limitM + OVERRUN_M;
    }
}
