package dev.interlace.server.routing;

import static java.util.Objects.requireNonNull;

import dev.interlace.server.coordination.PlanStart;
import dev.interlace.server.coordination.Precedence;
import dev.interlace.server.coordination.Proposal;
import dev.interlace.server.coordination.StepBudget;
import dev.interlace.server.coordination.TrajectoryPlanner;
import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.Smoothing;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.SpeedZone;
import dev.interlace.server.timetable.Course;
import dev.interlace.server.timetable.Overlay;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.PlanCheck;
import dev.interlace.server.timetable.TimetableView;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Plans for a vehicle that drives more slowly than its plan, or asks to. They keep its route, and those behind it are
 * displaced as in any trial, so nobody has to stop.
 */
public final class SlowPlans {
    /** A vehicle that runs late is expected to keep its present speed for this long. */
    private static final double KEEPS_ITS_SPEED_S = 3;

    /** Those behind it leave room for it to go on at this share of that speed, for twice as long. */
    private static final double CAUTIOUS_SHARE = 0.8;

    /** So that rounding cannot put the start of the braking in the past. */
    private static final double SPARE_M = 0.01;

    private final TimetableView timetable;
    private final TrajectoryPlanner planner;
    private final DoubleFunction<Trial> trials;

    SlowPlans(TimetableView timetable, TrajectoryPlanner planner, DoubleFunction<Trial> trials) {
        this.timetable = timetable;
        this.planner = planner;
        this.trials = trials;
    }

    /** A plan that goes on from where the vehicle was seen, at the speed that it had. Null if none is safe. */
    public @Nullable Change fromWhereItIs(RoutedTrip trip, State seen, double nowS, double effectiveS) {
        Plan old = requireNonNull(trip.plan());
        Plan steady = old.with(steady(old, seen));
        PlanStart start = effectiveS < steady.arrivalS() ? PlanStart.onRoad(steady, effectiveS) : null;
        if (start == null
                || old.course()
                        .stops()
                        .anyBetween(seen.positionM(), start.state().positionM())) {
            return null;
        }
        Course course = slowed(old.course(), start.state(), seen.speedMps(), KEEPS_ITS_SPEED_S);
        Course slower = slowed(old.course(), start.state(), CAUTIOUS_SHARE * seen.speedMps(), 2 * KEEPS_ITS_SPEED_S);
        Change cautious = trials.apply(nowS).startingFrom(start, trip, slower, effectiveS);
        Change change = cautious == null || cautious.moves().size() == 1
                ? trials.apply(nowS).startingFrom(start, trip, course, effectiveS)
                : withFirstOn(course, start, cautious, nowS);
        return change == null || !isSafe(change, nowS) ? null : change.rebased();
    }

    /**
     * The others keep their cautious plans, and the late vehicle gets a faster one if that fits. A follower that had
     * closed right up to it would have to be stopped the next time that it is late.
     */
    private Change withFirstOn(Course course, PlanStart start, Change cautious, double nowS) {
        List<Move> moves = new ArrayList<>(cautious.moves());
        Move own = moves.get(0);
        Overlay withOthers = timetable.overlay();
        moves.subList(1, moves.size()).forEach(move -> withOthers.add(move.plan(), nowS));
        Set<Plan> leaving = leaving(cautious);
        Precedence overLeaving =
                (clash, displaced) -> leaving.contains(clash.theirs().plan());
        Proposal faster = planner.against(withOthers)
                .plan(
                        own.trip().key(),
                        course,
                        start,
                        overLeaving,
                        own.plan().arrivalS(),
                        new StepBudget(Router.STEPS));
        if (faster != null && withOthers.isClear(faster.plan(), nowS, Double.POSITIVE_INFINITY, leaving)) {
            moves.set(0, new Move(own.trip(), faster.plan(), own.effectiveS()));
        }
        return new Change(List.copyOf(moves), cautious.costS());
    }

    private static Set<Plan> leaving(Change change) {
        return change.moves().stream()
                .map(move -> requireNonNull(move.trip().plan()))
                .collect(Collectors.toSet());
    }

    /** A plan that brakes to a speed from that instant on, and keeps to it for a time. Null if none is safe. */
    public @Nullable Change slowingTo(
            RoutedTrip trip, double speedMps, double durationS, double nowS, double effectiveS) {
        Plan old = requireNonNull(trip.plan());
        PlanStart start = effectiveS < old.arrivalS() ? PlanStart.onRoad(old, effectiveS) : null;
        if (start == null) {
            return null;
        }
        Course course = slowed(old.course(), start.state(), speedMps, durationS);
        Change change = trials.apply(nowS).startingFrom(start, trip, course, effectiveS);
        return change == null || !isSafe(change, nowS) ? null : change;
    }

    private static Trajectory steady(Plan old, State seen) {
        Vehicle vehicle = old.trajectory().vehicle();
        double endM = old.route().lengthM();
        if (vehicle.build() == null) {
            return Trajectory.until(vehicle, List.of(Arc.from(seen, 0)), endM);
        }
        // A steady command is ahead of the motion by half the smoothing time.
        double commandM = seen.positionM() + seen.speedMps() * vehicle.smoothingS() / 2;
        List<Arc> command = List.of(new Arc(seen.timeS(), commandM, seen.speedMps(), 0, 0));
        return Smoothing.follow(vehicle, List.of(), command, seen.timeS(), endM);
    }

    private static Course slowed(Course course, State command, double speedMps, double durationS) {
        Vehicle vehicle = course.vehicle();
        double brakingM =
                Math.max(0, vehicle.brakingDistanceM(command.speedMps()) - vehicle.brakingDistanceM(speedMps));
        double fromM = command.positionM() + brakingM + SPARE_M;
        return course.slowedIn(new SpeedZone(fromM, fromM + speedMps * (durationS + vehicle.smoothingS()), speedMps));
    }

    /** The search has not looked at what comes before the effective time, which for a late vehicle is new too. */
    private boolean isSafe(Change change, double nowS) {
        Move own = change.moves().get(0);
        return PlanCheck.fault(own.plan(), own.effectiveS()).isEmpty()
                && change.moves().stream()
                        .allMatch(move ->
                                timetable.isClear(move.plan(), nowS, Double.POSITIVE_INFINITY, leaving(change)));
    }
}
