package dev.interlace.server.routing;

import dev.interlace.server.ground.Ground;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Route;
import dev.interlace.server.timetable.Course;
import dev.interlace.server.timetable.Plan;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Plans for trips that cannot go on as they are: held ones, those bound for a closed edge, and those sent elsewhere.
 * These yield to all other traffic, and ordinary re-routing improves on them later.
 */
public final class DiversionPlanner {
    /** The result of looking for a plan: a change if there is one, and what was in the way. */
    public record Attempt(@Nullable Change change, Obstacles obstacles) {}

    /**
     * The terms on which a held vehicle may move a part of its way.
     *
     * @param anywhere whether it may then stand in an intersection
     * @param leaveRoomTo holding plans whose routes it may not block any sooner than it does now
     */
    public record Advance(double minGainM, double furthestM, boolean anywhere, List<Plan> leaveRoomTo) {}

    private final Ground ground;
    private final RouteCandidates candidates;
    private final Detours detours;
    private final Closures closures;
    private final DoubleFunction<Trial> trials;
    private final BiFunction<Change, Double, Change> easing;

    DiversionPlanner(
            Ground ground,
            RouteCandidates candidates,
            Detours detours,
            Closures closures,
            DoubleFunction<Trial> trials,
            BiFunction<Change, Double, Change> easing) {
        this.ground = ground;
        this.candidates = candidates;
        this.detours = detours;
        this.closures = closures;
        this.trials = trials;
        this.easing = easing;
    }

    /** Picks a way for a trip with no plan, for {@link Router#admit}. If there is none, says what is in the way. */
    public Optional<Obstacles> findWay(RoutedTrip trip, double startS) {
        Obstacles obstacles = detours.onOwnCourse(trip, startS);
        Course way = obstacles.leaveOwnRouteClear()
                ? trip.ownCourse()
                : detours.around(trip, DecisionPoint.of(trip, startS), obstacles);
        if (way == null) {
            return Optional.of(obstacles);
        }
        trip.takeWay(way);
        return Optional.empty();
    }

    /** What lies on the trip's own route at that instant. */
    public Obstacles obstacles(RoutedTrip trip, double timeS) {
        return detours.onOwnCourse(trip, timeS);
    }

    /** The first closure that the trip's plan leads to, and that it can still avoid from that instant on. */
    public Optional<Closures.Barrier> barrier(RoutedTrip trip, double fromS) {
        Plan plan = trip.plan();
        if (plan == null || closures.isEmpty()) {
            return Optional.empty();
        }
        return closures.firstOn(plan.route(), trip.soonestStandM(fromS));
    }

    /** Looks for a plan to the destination for a trip that has a plan which does not get it there. */
    public Attempt divert(RoutedTrip trip, double nowS, double effectiveS) {
        Obstacles obstacles = detours.onOwnCourse(trip, effectiveS);
        Change change = null;
        // It may get through ahead of a vehicle that is yet to stop, so its own course is always worth a try.
        Plan plan = trip.plan();
        if (plan != null && plan.isHolding() && obstacles.barrier() == null && !trip.isRedirected()) {
            change = trials.apply(nowS).yielding(trip, trip.ownCourse(), effectiveS, Double.POSITIVE_INFINITY);
        }
        if (change == null) {
            Course detour = detours.around(trip, DecisionPoint.of(trip, effectiveS), obstacles);
            if (detour != null
                    && closures.firstOn(detour.route(), trip.soonestStandM(effectiveS))
                            .isEmpty()) {
                change = trials.apply(nowS).yielding(trip, detour, effectiveS, Double.POSITIVE_INFINITY);
            }
        }
        // After an emergency stop, even the part of the plan that cannot change may still be in a clash.
        change = change == null || !detours.isClear(change.moves().get(0).plan(), nowS) ? null : change;
        return new Attempt(change == null ? null : easing.apply(change, nowS), obstacles);
    }

    /** Moves a held vehicle up to what holds it, if it can on those terms. */
    public @Nullable Change moveUp(RoutedTrip trip, double nowS, double effectiveS, Advance advance) {
        Plan plan = detours.moveUp(trip, nowS, effectiveS, advance);
        return plan == null ? null : new Change(List.of(new Move(trip, plan, effectiveS)), 0);
    }

    /**
     * The whole trip as it would be with another destination, on empty roads. Null if no lanes lead there from where
     * the vehicle will be at that instant.
     *
     * @param destination null for the first edge at whose end the vehicle can leave the road
     */
    public @Nullable Course courseTo(RoutedTrip trip, @Nullable Edge destination, double effectiveS) {
        DecisionPoint decisionPoint = DecisionPoint.of(trip, effectiveS);
        Edge here = decisionPoint.waypoints().get(0);
        Edge last = destination == null ? here : destination;
        Route route = candidates.onEmptyRoads(decisionPoint.towards(last));
        return route == null || !trip.canChangeTo(route, effectiveS)
                ? null
                : trip.itinerary().towards(last, decisionPoint.reached()).along(route, ground);
    }
}
