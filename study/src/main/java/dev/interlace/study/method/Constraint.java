package dev.interlace.study.method;

import dev.interlace.server.motion.Spacing;
import dev.interlace.server.motion.Trajectory;

/**
 * What a leg owes one that was planned before it, on ground that the two share. While the front of whichever is ahead
 * is on that ground, the other stays rho + phi v short of it. Along a lane that is the paper's rear-end constraint. On
 * ground of no length, a conflict point, it is the lateral one.
 *
 * @param myM where the ground starts on the route of the vehicle that is being planned
 * @param theirM where it starts on the other's
 */
record Constraint(Trajectory theirs, double myM, double theirM, double lengthM) {
    /** The paper's clocks are perfect. */
    private static final double CLOCK_MARGIN_S = 0;

    boolean holds(Trajectory mine) {
        return holdsBehind(mine) || holdsAhead(mine);
    }

    boolean holdsBehind(Trajectory mine) {
        return holds(theirs, theirM, mine, myM);
    }

    boolean holdsAhead(Trajectory mine) {
        return holds(mine, myM, theirs, theirM);
    }

    /** By how long the vehicle is too early to pass second. */
    double earlyS(Trajectory mine) {
        return shortfallS(theirs, theirM, mine, myM);
    }

    /** By how long it misses the nearer of the two orders. */
    double breachS(Trajectory mine) {
        return holds(mine) ? 0 : Math.max(0, Math.min(earlyS(mine), shortfallS(mine, myM, theirs, theirM)));
    }

    // A reach includes the gap, so the leader's length is what is left of rho.
    private boolean holds(Trajectory leader, double leaderM, Trajectory follower, double followerM) {
        double fromM = followerM - leader.vehicle().lengthM();
        return Spacing.holds(leader, follower, fromM, fromM + lengthM, leaderM - fromM, CLOCK_MARGIN_S);
    }

    private double shortfallS(Trajectory leader, double leaderM, Trajectory follower, double followerM) {
        double fromM = followerM - leader.vehicle().lengthM();
        return Spacing.shortfall(leader, follower, fromM, fromM + lengthM, leaderM - fromM, CLOCK_MARGIN_S)
                .earlyS();
    }
}
