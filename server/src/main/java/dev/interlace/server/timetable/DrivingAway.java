package dev.interlace.server.timetable;

import dev.interlace.server.ground.Conflict;
import dev.interlace.server.ground.Footprint;
import dev.interlace.server.motion.Build;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.network.Route;

/**
 * The one exception to the timetable's rule. After an emergency stop or a stop at a limit, two vehicles may stand so
 * close that neither is safely second. That must not keep one from driving away.
 */
final class DrivingAway {
    /** Further apart than this, the margins of two ideal bodies in a line do not overlap. */
    private static final double NEAR_M = 6;

    private DrivingAway() {}

    /** Whether a passage that starts from a standstill may go through a conflict with one that stays parked. */
    static boolean isClearOf(Passage mine, Passage theirs, Conflict conflict) {
        Trajectory parked = theirs.trajectory();
        if (!parked.startsParked() || parked.size() > 1 || !mine.trajectory().startsParked()) {
            return false;
        }
        double startM = mine.trajectory().startM();
        // Only while it drives away: its route may come round to the same place again.
        double awayM = startM + mine.trajectory().vehicle().lengthM() + toleranceM(mine) + toleranceM(theirs);
        boolean isBehind = mine.offsetM() <= awayM && isBehind(theirs, mine);
        // A vehicle in doubt may stand anywhere on its stretch, unless this one is in its way.
        if (!isBehind && (theirs.plan().isStretch() || !startsInside(mine, theirs, conflict))) {
            return false;
        }
        // Conflicts are bounds from above, and these shapes are closer. A U-turn or a tail can swing into the one
        // behind.
        double endM = Math.max(startM, mine.plan().route().endM(mine.track()));
        return !touches(mine, endM, theirs) || (isBehind && touches(mine, startM, theirs));
    }

    private static boolean startsInside(Passage mine, Passage theirs, Conflict conflict) {
        double myM = mine.trajectory().startM() - mine.offsetM();
        double theirM = theirs.trajectory().startM() - theirs.offsetM();
        return conflict.whenFollowing().stream().anyMatch(band -> band.freeUntilM(theirM) <= myM);
    }

    /** Whether one stands on the other's own route, just behind it. */
    private static boolean isBehind(Passage rear, Passage front) {
        Route route = front.plan().route();
        Route rearRoute = rear.plan().route();
        int under = rear.plan().trackAt(rear.plan().departureS());
        double nearM = NEAR_M + toleranceM(rear) + toleranceM(front);
        double tailM =
                front.trajectory().startM() - front.trajectory().vehicle().lengthM();
        for (int i = route.indexAt(tailM); i >= 0 && route.endM(i) >= tailM - nearM; i--) {
            double rearM = route.startM(i) + rear.trajectory().startM() - rearRoute.startM(under);
            if (route.track(i) == rearRoute.track(under) && rearM <= tailM && rearM >= tailM - nearM) {
                return !rear.plan().isStretch() || mustPassThrough(rear, front);
            }
        }
        return false;
    }

    /** A vehicle in doubt that has another way past may be ahead by now. */
    private static boolean mustPassThrough(Passage rear, Passage front) {
        Plan ahead = front.plan();
        return rear.plan().route().tracks().contains(ahead.route().track(ahead.trackAt(ahead.departureS())));
    }

    /** Whether my ground from my start to a position touches the ground that they stand on. */
    private static boolean touches(Passage mine, double untilM, Passage theirs) {
        double theirM = theirs.trajectory().startM();
        Footprint parked = theirs.plan().course().sweptPath().between(theirM, theirM);
        Footprint way =
                mine.plan().course().sweptPath().between(mine.trajectory().startM(), untilM);
        return Double.isFinite(way.firstContactM(parked));
    }

    private static double toleranceM(Passage passage) {
        Build build = passage.trajectory().vehicle().build();
        return build == null ? 0 : build.toleranceAlongM() + build.toleranceAcrossM();
    }
}
