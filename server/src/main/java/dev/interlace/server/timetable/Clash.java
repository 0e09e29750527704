package dev.interlace.server.timetable;

import dev.interlace.server.ground.Band;
import dev.interlace.server.ground.Conflict;
import dev.interlace.server.ground.Footprint;
import dev.interlace.server.ground.SweptPath;
import dev.interlace.server.motion.Build;
import dev.interlace.server.motion.Spacing;
import dev.interlace.server.motion.Spacing.Shortfall;
import dev.interlace.server.network.Route;
import java.util.List;

/** Two passages that would block the same ground at the same time: at this conflict, neither is safely second. */
public record Clash(Passage mine, Passage theirs, Conflict conflict) {
    /** Further apart than this, the margins of two ideal bodies in a line do not overlap. */
    private static final double NEAR_M = 6;

    /** Whether my front gets to the conflict before theirs. */
    public boolean amFirst() {
        double laterStartS = Math.max(mine.plan().departureS(), theirs.plan().departureS());
        double mineS = mine.passTimeS(conflict.fromM());
        double theirsS = theirs.passTimeS(conflict.otherFromM());
        if (Math.max(mineS, theirsS) > laterStartS) {
            return mineS < theirsS;
        }
        // One of the trajectories begins inside the conflict, with the other vehicle in it too.
        return mine.positionM(laterStartS) - conflict.fromM() > theirs.positionM(laterStartS) - conflict.otherFromM();
    }

    /**
     * Whether one vehicle is parked on the other's own route, behind where that one is parked too. After an emergency
     * stop their margins may overlap, which must not keep the one in front from driving away.
     */
    static boolean isParkedBehind(Passage rear, Passage front) {
        if (!rear.trajectory().startsParked()
                || rear.trajectory().size() > 1
                || !front.trajectory().startsParked()) {
            return false;
        }
        Route route = front.plan().route();
        Route rearRoute = rear.plan().route();
        int under = rear.plan().trackAt(rear.plan().departureS());
        double nearM = NEAR_M + toleranceM(rear) + toleranceM(front);
        double tailM =
                front.trajectory().startM() - front.trajectory().vehicle().lengthM();
        for (int i = route.indexAt(tailM); i >= 0 && route.endM(i) >= tailM - nearM; i--) {
            double rearM = route.startM(i) + rear.trajectory().startM() - rearRoute.startM(under);
            if (route.track(i) == rearRoute.track(under) && rearM <= tailM && rearM >= tailM - nearM) {
                // Only while it drives away: its route may come round to the same place again.
                double awayM = front.trajectory().startM()
                        + front.trajectory().vehicle().lengthM()
                        + toleranceM(rear)
                        + toleranceM(front);
                return front.offsetM() <= awayM && !drivesInto(front, rear);
            }
        }
        return false;
    }

    /**
     * After a U-turn or with a swinging tail, a vehicle that is clear of the one behind may touch it as it drives on.
     */
    private static boolean drivesInto(Passage front, Passage rear) {
        double rearM = rear.trajectory().startM();
        Footprint parked = rear.plan().course().sweptPath().between(rearM, rearM);
        SweptPath path = front.plan().course().sweptPath();
        double startM = front.trajectory().startM();
        double endM = Math.max(startM, front.plan().route().endM(front.track()));
        return Double.isInfinite(path.between(startM, startM).firstContactM(parked))
                && Double.isFinite(path.between(startM, endM).firstContactM(parked));
    }

    private static double toleranceM(Passage passage) {
        Build build = passage.trajectory().vehicle().build();
        return build == null ? 0 : build.toleranceAlongM() + build.toleranceAcrossM();
    }

    /** Where on my route, and by how much, I am too early to pass second. */
    public Shortfall myShortfall() {
        return shortfall(theirs, mine, conflict.whenFollowing());
    }

    /** Where on their route, and by how much, they are too early to pass second. */
    public Shortfall theirShortfall() {
        return shortfall(mine, theirs, conflict.whenLeading());
    }

    static boolean follows(Passage leader, Passage follower, List<Band> bands) {
        for (int i = 0; i < bands.size(); i++) {
            Band band = bands.get(i);
            if (!Spacing.holds(
                    leader.trajectory(),
                    follower.plan().furthest(),
                    follower.offsetM() + band.fromM(),
                    follower.offsetM() + band.toM(),
                    leader.offsetM() - follower.offsetM() + band.leadM(),
                    marginS(leader, follower))) {
                return false;
            }
        }
        return true;
    }

    private static double marginS(Passage leader, Passage follower) {
        return leader.trajectory().vehicle().clockToleranceS()
                + follower.trajectory().vehicle().clockToleranceS()
                + BrakingMargin.betweenS(leader.plan().course(), follower.plan().course());
    }

    private static Shortfall shortfall(Passage leader, Passage follower, List<Band> bands) {
        Shortfall worst = new Shortfall(0, Double.NEGATIVE_INFINITY);
        for (Band band : bands) {
            Shortfall shortfall = Spacing.shortfall(
                    leader.trajectory(),
                    follower.plan().furthest(),
                    follower.offsetM() + band.fromM(),
                    follower.offsetM() + band.toM(),
                    leader.offsetM() - follower.offsetM() + band.leadM(),
                    marginS(leader, follower));
            worst = shortfall.earlyS() > worst.earlyS() ? shortfall : worst;
        }
        return worst;
    }
}
