package dev.interlace.sdk;

import org.jspecify.annotations.Nullable;

/**
 * A position that the vehicle may not pass, and what that makes of its motion.
 *
 * @param reachedS when the vehicle must begin to keep to it; infinite if the motion does so anyway
 * @param braking what it then does, or null if it stays off the road
 * @param motion with that braking
 */
record Limit(double positionM, double reachedS, @Nullable Braking braking, Motion motion) {
    static final double NO_GROUND_M = -1;

    /** From a server that has taken the trip over and does not know the limit. */
    static final double UNKNOWN_M = 0;

    /** A stop this little beyond the limit is rounding. */
    static final double ROUNDING_M = 0.005;

    /** For a vehicle on the road. One that can no longer stop by the limit stops as soon as it can. */
    static Limit onRoad(double positionM, Motion motion, double nowS, Brakes brakes, double pathLengthM) {
        double rateMps2 = brakes.emergencyMps2();
        double boundM = Math.max(positionM, motion.stateAt(nowS).standM(rateMps2));
        State from = positionM >= pathLengthM - ROUNDING_M ? null : motion.lastBrakingFor(nowS, boundM, rateMps2);
        if (from == null) {
            return new Limit(positionM, Double.POSITIVE_INFINITY, null, motion);
        }
        Braking braking = new Braking(from, rateMps2, rateMps2 > brakes.ordinaryMps2());
        return new Limit(positionM, from.timeS(), braking, motion.braked(braking, pathLengthM));
    }

    /** For a vehicle that has too little ground to enter the road. */
    static Limit atOrigin(double positionM, Motion motion) {
        return new Limit(positionM, motion.startTimeS(), null, motion);
    }

    boolean keepsOffRoad() {
        return braking == null && Double.isFinite(reachedS);
    }
}
