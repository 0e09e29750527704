package dev.interlace.sdk;

import org.jspecify.annotations.Nullable;

/** Chooses when and how hard a vehicle brakes, by the rules of StopOrder in router.proto. */
record Brakes(double ordinaryMps2, double emergencyMps2) {
    /** An overrun below this is rounding. */
    static final double OVERRUN_M = 0.01;

    /** A rate that is above the ordinary one by less than this is that one, rounded. */
    private static final double SAME_RATE_MPS2 = 1e-6;

    static Brakes of(Vehicle vehicle) {
        double ordinaryMps2 = vehicle.maxDecelerationMps2();
        return new Brakes(
                ordinaryMps2,
                vehicle.steeredBuild()
                        .map(build -> build.emergencyDecelerationMps2().orElse(ordinaryMps2))
                        .orElse(ordinaryMps2));
    }

    /** A stop at the ordinary rate, or at that of an emergency braking which the motion is in at that instant. */
    Braking gentlest(State from, Motion motion) {
        return at(from, leastRateMps2(motion, from.timeS()));
    }

    /**
     * The latest and gentlest stop that keeps to the limit, or the nearest to that. A limit of minus infinity means now
     * and as gently as may be.
     *
     * @param decided the stop that the motion already ends in; null is returned if it is to stay
     */
    @Nullable
    Braking before(double limitM, Motion motion, double nowS, @Nullable Braking decided) {
        State from = start(limitM, motion, nowS);
        Braking next = from.timeS() >= motion.restTimeS()
                ? at(from, ordinaryMps2)
                : at(from, Math.max(neededRateMps2(from, limitM), leastRateMps2(motion, from.timeS())));
        return decided != null && stays(decided, next) ? null : next;
    }

    private State start(double limitM, Motion motion, double nowS) {
        State now = motion.stateAt(nowS);
        // Emergency braking draws the place of an ordinary stop back, so a search from beyond the limit could miss it.
        return leastRateMps2(motion, now.timeS()) > ordinaryMps2 && now.standM(ordinaryMps2) > limitM
                ? now
                : motion.lastBraking(nowS, limitM, ordinaryMps2);
    }

    private static boolean stays(Braking decided, Braking next) {
        // At the ordinary rate, the stop that starts first ends first.
        return next.isEmergency()
                ? decided.standM() <= next.standM() + OVERRUN_M
                : decided.from().timeS() <= next.from().timeS();
    }

    /** It goes by the motion and not by the Halt, as a plan accepted since may hold the rest of the braking. */
    private double leastRateMps2(Motion motion, double timeS) {
        Arc arc = motion.arcAt(timeS);
        double underWayMps2 = -arc.accelerationAfterMps2(timeS - arc.startTimeS());
        return underWayMps2 > ordinaryMps2 + SAME_RATE_MPS2 ? Math.min(underWayMps2, emergencyMps2) : ordinaryMps2;
    }

    private double neededRateMps2(State from, double limitM) {
        if (!Double.isFinite(limitM) || from.speedMps() <= 0 || from.standM(ordinaryMps2) <= limitM + OVERRUN_M) {
            return ordinaryMps2;
        }
        double roomM = limitM - from.positionM();
        return roomM > 0 ? from.speedMps() * from.speedMps() / (2 * roomM) : emergencyMps2;
    }

    private Braking at(State from, double wantedMps2) {
        double rateMps2 = Math.min(wantedMps2, emergencyMps2);
        return new Braking(from, rateMps2, rateMps2 > ordinaryMps2);
    }
}
