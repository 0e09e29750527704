package dev.interlace.server.routing;

import dev.interlace.server.ground.Ground;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Route;
import dev.interlace.server.timetable.Course;
import java.util.ArrayList;
import java.util.List;

/**
 * What a vehicle asks for: the paper's trip information.
 *
 * @param waypoints the origin, any edges to drive on the way, and the destination; no two in a row are the same
 * @param priority the weight of its time in the total travel time
 * @param targets the same places, if any of them is exact
 */
public record Itinerary(
        Vehicle vehicle,
        List<Edge> waypoints,
        double earliestDepartureS,
        double departureSpeedMps,
        double priority,
        Targets targets) {
    /** A trip between whole edges. */
    public Itinerary(
            Vehicle vehicle,
            List<Edge> waypoints,
            double earliestDepartureS,
            double departureSpeedMps,
            double priority) {
        this(vehicle, waypoints, earliestDepartureS, departureSpeedMps, priority, Targets.NONE);
    }

    /** An ordinary trip. */
    public Itinerary(Vehicle vehicle, List<Edge> waypoints, double earliestDepartureS, double departureSpeedMps) {
        this(vehicle, waypoints, earliestDepartureS, departureSpeedMps, 1);
    }

    public Itinerary {
        List<Edge> distinct = new ArrayList<>();
        for (Edge waypoint : waypoints) {
            if (distinct.isEmpty() || distinct.get(distinct.size() - 1) != waypoint) {
                distinct.add(waypoint);
            }
        }
        waypoints = List.copyOf(distinct);
    }

    /** The same trip to another destination, with nothing between but the first so many of its targets. */
    Itinerary towards(Edge destination, int keptTargets) {
        return targets.isEmpty()
                ? new Itinerary(
                        vehicle,
                        List.of(waypoints.get(0), destination),
                        earliestDepartureS,
                        departureSpeedMps,
                        priority)
                : through(targets.towards(destination, keptTargets));
    }

    /** The same trip, which ends at the target of that index. */
    Itinerary untilTarget(int index) {
        return through(new Targets(targets.inOrder().subList(0, index + 1)));
    }

    private Itinerary through(Targets others) {
        List<Edge> edges = others.inOrder().stream().map(Target::edge).toList();
        return new Itinerary(vehicle, edges, earliestDepartureS, departureSpeedMps, priority, others);
    }

    public Course along(Route route, Ground ground) {
        return targets.isEmpty()
                ? new Course(ground, vehicle, route, departureSpeedMps)
                : new Course(ground, vehicle, route, departureSpeedMps, targets.startM(route), targets.stopsOn(route));
    }

    Itinerary by(Vehicle other) {
        return new Itinerary(other, waypoints, earliestDepartureS, departureSpeedMps, priority, targets);
    }

    public Edge destination() {
        return waypoints.get(waypoints.size() - 1);
    }

    /** For people: where it leads, or with exact places, its last leg. */
    String describeWaypoints() {
        if (!targets.isEmpty()) {
            int end = targets.size() - 1;
            return "from " + targets.get(end - 1) + " to " + targets.get(end);
        }
        int last = waypoints.size() - 1;
        return "from edge " + waypoints.get(0) + (last > 1 ? " via " + waypoints.subList(1, last) : "") + " to edge "
                + waypoints.get(last);
    }
}
