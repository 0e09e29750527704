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
        return mine.passTimeS(conflict.fromM()) < theirs.passTimeS(conflict.otherFromM());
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
                    follower.trajectory(),
                    follower.offsetM() + band.fromM(),
                    follower.offsetM() + band.toM(),
                    leader.offsetM() - follower.offsetM() + band.leadM())) {
                return false;
            }
        }
        return true;
    }

    private static Shortfall shortfall(Passage leader, Passage follower, List<Band> bands) {
        Shortfall worst = new Shortfall(0, Double.NEGATIVE_INFINITY);
        for (Band band : bands) {
            Shortfall shortfall = Spacing.shortfall(
                    leader.trajectory(),
                    follower.trajectory(),
                    follower.offsetM() + band.fromM(),
                    follower.offsetM() + band.toM(),
                    leader.offsetM() - follower.offsetM() + band.leadM());
            worst = shortfall.earlyS() > worst.earlyS() ? shortfall : worst;
        }
        return worst;
    }
}
