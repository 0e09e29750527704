package dev.interlace.server.timetable;

import dev.interlace.server.ground.Conflict;
import dev.interlace.server.ground.Neighbour;
import dev.interlace.server.ground.Sweep;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A timetable that can be read and not changed, which is all that planning gets to see.
 *
 * <p>There is one safety rule: two vehicles never block the same ground at the same time. It stands for both the
 * paper's rear-end constraint and its lateral one, and holds along whole routes. Times are exact; nothing is rounded
 * to cells or steps. A timetable reports clashes, and leaves it to its writer to avoid them. Not thread-safe.
 */
public abstract sealed class TimetableView permits Timetable, Overlay {

    /** A place to try plans out, on top of what this holds. */
    public final Overlay overlay() {
        return new Overlay(this);
    }

    /** Every clash of the plan with other trips' plans, from that instant on. */
    public final List<Clash> clashes(Plan plan, double fromS) {
        List<Clash> clashes = new ArrayList<>();
        for (int track = plan.firstBlockedAt(fromS); track < plan.route().size(); track++) {
            addClashes(plan, track, clashes);
        }
        return clashes;
    }

    /** Whether the ground that the plan blocks between two instants is free of all but the given plans. */
    public final boolean isClear(Plan plan, double fromS, double toS, Set<Plan> ignored) {
        List<Clash> clashes = new ArrayList<>();
        for (int track = plan.firstBlockedAt(fromS); track < plan.route().size() && clashes.isEmpty(); track++) {
            if (plan.trajectory()
                            .reachTimeS(plan.route().startM(track)
                                    + plan.course().sweep(track).fromM())
                    > toS) {
                break;
            }
            addClashes(plan, track, clashes);
            clashes.removeIf(clash -> ignored.contains(clash.theirs().plan()));
        }
        return clashes.isEmpty();
    }

    /** Adds the clashes that the plan has while its front is on its route's track of that index. */
    public final void addClashes(Plan plan, int track, List<Clash> clashes) {
        if (isEmptyNear(plan.course().sweep(track))) {
            return;
        }
        Passage mine = plan.passage(track);
        if (Double.isInfinite(mine.enterS())) {
            return;
        }
        BrakingMargin margin = brakingMargin();
        double fromS = mine.enterS() - margin.asFollowerS(plan.course());
        double toS = mine.leaveS() + margin.asLeaderS(plan.course());
        for (Neighbour neighbour : plan.course().sweep(track).neighbours()) {
            if (isUsed(neighbour, fromS, toS)) {
                for (Conflict conflict : neighbour.conflicts()) {
                    addClashesAt(conflict, mine, neighbour, clashes);
                }
            }
        }
    }

    /** Adds a passage's clashes at one conflict with those along the neighbouring sweep, in their order of entry. */
    abstract void addClashesAt(Conflict conflict, Passage mine, Neighbour neighbour, List<Clash> clashes);

    /** True only if nothing is near, and quick to say so where it holds few plans. */
    abstract boolean isEmptyNear(Sweep sweep);

    /** For all the plans that it holds, and perhaps for some that it has held. */
    abstract BrakingMargin brakingMargin();

    /** Whether some passage along a neighbouring sweep overlaps a span of time. */
    public abstract boolean isUsed(Neighbour neighbour, double fromS, double toS);

    /** Visits the passages along a sweep that overlap a span of time, in order of entry. */
    public abstract void forEachPassage(Sweep sweep, double fromS, double toS, Consumer<Passage> visitor);

    public abstract boolean hasPassages(Sweep sweep);

    /** How many of its plans end in a standstill. */
    public abstract int holdingCount();
}
