package dev.interlace.server.coordination;

import dev.interlace.server.motion.Spacing.Shortfall;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.timetable.Clash;
import dev.interlace.server.timetable.Course;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.TimetableView;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds an early, safe trajectory along a course, crossing intersections at the speed that the road allows.
 *
 * <p>It starts from the fastest trajectory and walks along the route. At a clash it cannot be earlier, so it jumps to
 * the end of the blocking interval, and walks on from where that changed the trajectory. Waiting may cause a clash
 * further back, which is handled in the same way, and in the last resort at the origin. Every step puts the vehicle
 * behind a booked plan, so a vehicle that is off the road always gets a plan, and one on the road gets one or keeps
 * the plan that it has.
 */
final class TrajectorySearch {
    /** A vehicle on the road that needs more steps than this keeps the plan that it has. */
    private static final int MAX_STEPS_ON_ROAD = 500;

    /** So long a wait is one for a vehicle that stands until further notice. */
    private static final double ENDLESS_S = Trajectory.FOR_EVER_S / 2;

    /** What is to be planned, and what holds for the whole of it. Ground is checked from {@code fromS} on. */
    record Task(
            TimetableView timetable,
            long tripKey,
            Course course,
            Precedence precedence,
            double fromS,
            StepBudget effort,
            Preemption preemption) {
        Task withoutLimit() {
            return new Task(timetable, tripKey, course, precedence, fromS, StepBudget.unlimited(), preemption);
        }
    }

    private final Task task;
    private final DraftTrajectory draft;
    private final boolean mayWait;
    private final List<Clash> displacing = new ArrayList<>();
    private final Set<Long> displacedKeys = new HashSet<>();
    private final List<Clash> clashes = new ArrayList<>();
    private Plan plan;
    private double earlyInFixedPartS;

    TrajectorySearch(Task task, PlanStart start) {
        this.task = task;
        this.draft = new DraftTrajectory(task.course(), start);
        this.mayWait = start.mayWait();
        this.plan = new Plan(task.tripKey(), task.course(), draft.trajectory());
    }

    /** Null if no trajectory was found that arrives by that instant. */
    @Nullable
    Proposal run(double latestArrivalS) {
        int steps = 0;
        int track = plan.firstBlockedAt(task.fromS());
        while (plan.arrivalS() <= latestArrivalS
                && !task.effort().isSpent()
                && (mayWait || steps < MAX_STEPS_ON_ROAD)) {
            if (track == plan.route().size()) {
                return new Proposal(plan, List.copyOf(displacing));
            }
            task.preemption().check();
            Shortfall shortfall = shortfallOn(track);
            if (shortfall == null) {
                track++;
            } else if (shortfall.earlyS() < ENDLESS_S && draft.giveWay(shortfall)) {
                track = backUpFrom(track);
                steps++;
                task.effort().spend();
            } else {
                earlyInFixedPartS = steps == 0 ? shortfall.earlyS() : 0;
                return null;
            }
        }
        return null;
    }

    /** After a failure: by how long the vehicle was too early before it could do anything about it, or else 0. */
    double earlyInFixedPartS() {
        return earlyInFixedPartS;
    }

    /** The longest wait that a clash on this track calls for. */
    private @Nullable Shortfall shortfallOn(int track) {
        clashes.clear();
        task.timetable().addClashes(plan, track, clashes);
        Shortfall worst = null;
        for (Clash clash : clashes) {
            long other = clash.theirs().plan().tripKey();
            // A displaced vehicle's old plan says nothing about where it will be from here on.
            if (displacedKeys.contains(other) || task.precedence().displaces(clash, displacedKeys)) {
                displacing.add(clash);
                displacedKeys.add(other);
            } else {
                Shortfall shortfall = clash.myShortfall();
                worst = worst == null || shortfall.earlyS() > worst.earlyS() ? shortfall : worst;
            }
        }
        return worst;
    }

    /** Takes up the draft's new trajectory, and returns the first track that needs another look. */
    private int backUpFrom(int track) {
        double changedS = plan.trajectory().firstDifferenceS(draft.trajectory());
        plan = plan.with(draft.trajectory());
        int first = Math.min(track, plan.firstSweptAt(Math.max(task.fromS(), changedS)));
        if (displacing.removeIf(clash -> clash.mine().track() >= first)) {
            displacedKeys.clear();
            displacing.forEach(clash -> displacedKeys.add(clash.theirs().plan().tripKey()));
        }
        return first;
    }
}
