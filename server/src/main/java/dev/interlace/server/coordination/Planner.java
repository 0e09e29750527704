package dev.interlace.server.coordination;

import dev.interlace.server.motion.Spacing.Shortfall;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.timetable.Clash;
import dev.interlace.server.timetable.Course;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.Timetable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds an early, safe trajectory along a course, crossing intersections at the speed that the road allows.
 *
 * <p>This is the paper's Problem 2 for a whole trip. It starts from the fastest trajectory and walks along the route.
 * At a clash it cannot be earlier, so it jumps to the end of the blocking interval, and walks on from where that
 * changed the trajectory. Waiting may cause a clash further back, which is handled in the same way, and in the last
 * resort at the origin. Every step puts the vehicle behind a booked plan, so a vehicle that is off the road always
 * gets a plan, and one on the road gets one or keeps the plan that it has.
 */
public final class Planner {
    /** A vehicle on the road that needs more steps than this keeps the plan that it has. */
    private static final int MAX_STEPS_ON_ROAD = 500;

    private static final double ROUNDING = 1e-6;

    /** A vehicle that would lose more than this on the road tries to lose it at its origin, where it blocks nobody. */
    private static final double WAIT_AT_ORIGIN_ABOVE_S = 3;

    /** How much later it may arrive for that. */
    private static final double WAIT_AT_ORIGIN_COST_S = 0.3;

    private final Timetable timetable;

    public Planner(Timetable timetable) {
        this.timetable = timetable;
    }

    /** Null if no trajectory was found that arrives by {@code latestArrivalS}. */
    public @Nullable Proposal plan(
            long tripKey, Course course, Start start, Precedence precedence, double latestArrivalS) {
        State state = start.state();
        if (state.speedMps() > course.profile().speedMps(state.positionM()) + ROUNDING) {
            return null;
        }
        Proposal found = new Search(tripKey, course, start, precedence).run(latestArrivalS);
        if (found == null || !start.mayWait()) {
            return found;
        }
        double lostS = found.plan().lostS(0, course.route().lengthM());
        if (lostS <= WAIT_AT_ORIGIN_ABOVE_S) {
            return found;
        }
        Start later = Start.atOrigin(course, found.plan().departureS() + lostS);
        Proposal waiting = new Search(tripKey, course, later, precedence)
                .run(Math.min(latestArrivalS, found.plan().arrivalS() + WAIT_AT_ORIGIN_COST_S));
        return waiting == null ? found : waiting;
    }

    private final class Search {
        private final Precedence precedence;
        private final Draft draft;
        private final Map<Long, Clash> displaced = new LinkedHashMap<>();
        private final List<Clash> clashes = new ArrayList<>();
        private final double startS;
        private final boolean mayWait;
        private Plan plan;

        Search(long tripKey, Course course, Start start, Precedence precedence) {
            this.precedence = precedence;
            this.draft = new Draft(course, start);
            this.plan = new Plan(tripKey, course, draft.trajectory());
            this.mayWait = start.mayWait();
            this.startS = start.state().timeS();
        }

        @Nullable
        Proposal run(double latestArrivalS) {
            int steps = 0;
            int track = plan.trackAt(startS);
            while (plan.arrivalS() <= latestArrivalS && (mayWait || steps < MAX_STEPS_ON_ROAD)) {
                if (track == plan.route().size()) {
                    return new Proposal(plan, List.copyOf(displaced.values()));
                }
                Shortfall shortfall = shortfallOn(track);
                if (shortfall == null) {
                    track++;
                } else if (draft.giveWay(shortfall)) {
                    track = backUpFrom(track);
                    steps++;
                } else {
                    return null;
                }
            }
            return null;
        }

        /** The longest wait that a clash on this track calls for. */
        private @Nullable Shortfall shortfallOn(int track) {
            clashes.clear();
            timetable.addClashes(plan, track, clashes);
            Shortfall worst = null;
            for (Clash clash : clashes) {
                long other = clash.theirs().plan().tripKey();
                // A displaced vehicle's old plan says nothing about where it will be from here on.
                if (displaced.containsKey(other)) {
                    continue;
                }
                if (precedence.displaces(clash, displaced.keySet())) {
                    displaced.put(other, clash);
                } else {
                    Shortfall shortfall = clash.myShortfall();
                    worst = worst == null || shortfall.earlyS() > worst.earlyS() ? shortfall : worst;
                }
            }
            return worst;
        }

        /** Takes up the draft's new trajectory, and returns the first track that needs another look. */
        private int backUpFrom(int track) {
            double changedS = firstDifferenceS(plan.trajectory(), draft.trajectory());
            plan = plan.with(draft.trajectory());
            int first = Math.min(track, plan.trackAt(Math.max(startS, changedS)));
            if (!displaced.isEmpty()) {
                displaced.values().removeIf(clash -> clash.mine().track() >= first);
            }
            return first;
        }
    }

    private static double firstDifferenceS(Trajectory a, Trajectory b) {
        int shared = Math.min(a.size(), b.size());
        for (int i = 0; i < shared; i++) {
            if (!a.arc(i).equals(b.arc(i))) {
                return Math.min(a.arc(i).timeS(), b.arc(i).timeS());
            }
        }
        return Math.min(a.arcEndS(shared - 1), b.arcEndS(shared - 1));
    }
}
