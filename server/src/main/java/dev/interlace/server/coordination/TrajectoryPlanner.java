package dev.interlace.server.coordination;

import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.timetable.Clash;
import dev.interlace.server.timetable.Course;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.PlanCheck;
import dev.interlace.server.timetable.TimetableView;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plans one vehicle's whole trip along a course, in the chosen leg shape. {@link TrajectorySearch} does the work. */
public final class TrajectoryPlanner {
    private static final double ROUNDING = 1e-6;

    /** A vehicle that would lose more than this on the road tries to lose it at its origin, where it blocks nobody. */
    private static final double WAIT_AT_ORIGIN_ABOVE_S = 3;

    /** How much later it may arrive for that. */
    private static final double WAIT_AT_ORIGIN_COST_S = 0.3;

    private final TimetableView timetable;
    private final LegShape shape;
    private final Preemption preemption;

    public TrajectoryPlanner(TimetableView timetable, LegShape shape, Preemption preemption) {
        this.preemption = preemption;
        this.timetable = timetable;
        this.shape = shape;
    }

    /** The same planner, against another timetable. */
    public TrajectoryPlanner against(TimetableView other) {
        return new TrajectoryPlanner(other, shape, preemption);
    }

    /** Null if no trajectory was found with that effort that arrives by {@code latestArrivalS}. */
    public @Nullable Proposal plan(
            long tripKey,
            Course course,
            PlanStart start,
            Precedence precedence,
            double latestArrivalS,
            StepBudget effort) {
        State state = start.state();
        if (state.speedMps() > course.profile().speedMps(state.positionM()) + ROUNDING
                || start.stopsAhead(course) == null) {
            return null;
        }
        TrajectorySearch.Task task =
                new TrajectorySearch.Task(timetable, tripKey, course, precedence, state.timeS(), effort, preemption);
        Proposal found = new TrajectorySearch(task, start).run(latestArrivalS);
        if (found == null || isTooFastAtFirst(found.plan(), state.timeS())) {
            return null;
        }
        if (!course.stops().isEmpty()) {
            // Both of these would move its stops in time.
            return found;
        }
        if (shape == LegShape.CUBIC && !course.route().isSteered()) {
            return new CubicLegs(task.withoutLimit()).reshape(found, latestArrivalS);
        }
        return start.driven().isEmpty() ? waitingAtOrigin(task, found, latestArrivalS) : found;
    }

    /**
     * Whether the tracks that a plan blocks now, and has left when it takes effect, are free of all that it does not
     * displace. The search does not look at them. They are not free if the plan before it has a clash that an order is
     * about to end, or if an earlier move of the same change needs them.
     */
    public boolean isFixedPartClear(Proposal proposal, double nowS, double effectiveS) {
        Plan plan = proposal.plan();
        List<Clash> clashes = new ArrayList<>();
        int firstSearched = plan.firstBlockedAt(effectiveS);
        for (int track = plan.firstBlockedAt(nowS); track < firstSearched; track++) {
            timetable.addClashes(plan, track, clashes);
        }
        return clashes.stream().allMatch(proposal::displaces);
    }

    /** For a while a vehicle with a build follows its old command too, which knew nothing of a new route's bends. */
    private static boolean isTooFastAtFirst(Plan plan, double fromS) {
        Trajectory trajectory = plan.trajectory();
        double untilS = fromS + trajectory.vehicle().smoothingS();
        for (int i = trajectory.indexAt(fromS); untilS > fromS && i <= trajectory.indexAt(untilS); i++) {
            if (PlanCheck.speeds(plan.route(), trajectory, i)) {
                return true;
            }
        }
        return false;
    }

    private static Proposal waitingAtOrigin(TrajectorySearch.Task task, Proposal found, double latestArrivalS) {
        double lostS = found.plan().lostS(0, task.course().route().lengthM());
        if (lostS <= WAIT_AT_ORIGIN_ABOVE_S) {
            return found;
        }
        Proposal waiting = new TrajectorySearch(
                        task, PlanStart.atOrigin(task.course(), found.plan().departureS() + lostS))
                .run(Math.min(latestArrivalS, found.plan().arrivalS() + WAIT_AT_ORIGIN_COST_S));
        return waiting == null ? found : waiting;
    }
}
