package dev.interlace.server.timetable;

import dev.interlace.server.ground.Band;
import dev.interlace.server.ground.Conflict;
import dev.interlace.server.motion.Spacing;
import dev.interlace.server.motion.Spacing.Shortfall;
import java.util.List;

/** Two passages that would block the same ground at the same time: at this conflict, neither is safely second. */
public record Clash(Passage mine, Passage theirs, Conflict conflict) {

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
