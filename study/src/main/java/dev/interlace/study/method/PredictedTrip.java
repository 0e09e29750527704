package dev.interlace.study.method;

import dev.interlace.server.coordination.Legs;
import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Route;
import dev.interlace.server.routing.Itinerary;
import dev.interlace.server.timetable.Course;
import java.util.List;

/**
 * A vehicle in the printed method: its route, and the legs of it that have a trajectory so far.
 *
 * @param endsM where on the route each leg ends
 */
public record PredictedTrip(Itinerary itinerary, Course course, List<Double> endsM, List<Leg> legs) {
    /** Less is the rounding of the solver, and no delay. */
    private static final double DELAYED_ABOVE_S = 0.01;

    PredictedTrip(Itinerary itinerary, Course course, List<Leg> legs) {
        this(itinerary, course, Legs.endsM(course.route()), legs);
    }

    PredictedTrip with(List<Leg> otherLegs) {
        return new PredictedTrip(itinerary, course, endsM, otherLegs);
    }

    /** With only the legs that have begun by that instant, which nothing can change any more. */
    public PredictedTrip asOf(double nowS) {
        return with(legs.stream().takeWhile(leg -> leg.entry().timeS() <= nowS).toList());
    }

    Leg lastLeg() {
        return legs.get(legs.size() - 1);
    }

    boolean isComplete() {
        return legs.size() == endsM.size();
    }

    /** The state at the end of its legs: at the paper's nearest node or, once complete, at the destination. */
    State nextNode() {
        return legs.isEmpty()
                ? course.entryAt(itinerary.earliestDepartureS())
                : lastLeg().exit();
    }

    /** The edges up to the one that its next node is on. */
    List<Edge> fixedEdges() {
        Route route = course.route();
        return new Route(route.tracks().subList(0, route.indexAt(nextNode().positionM()) + 1)).edges();
    }

    double travelTimeS() {
        return nextNode().timeS() - itinerary.earliestDepartureS();
    }

    /** Whether other vehicles cost it time on the leg of that index or a later one. */
    boolean isDelayedFrom(int leg) {
        return legs.stream().skip(leg).mapToDouble(Leg::lostS).sum() > DELAYED_ABOVE_S;
    }

    int unsolvedLegs() {
        return (int) legs.stream().filter(leg -> !leg.solved()).count();
    }

    DrivenTrip drive() {
        List<Arc> arcs = legs.stream().map(leg -> leg.trajectory().arc(0)).toList();
        return new DrivenTrip(
                course.route(),
                new Trajectory(course.vehicle(), arcs, nextNode().timeS()));
    }
}
