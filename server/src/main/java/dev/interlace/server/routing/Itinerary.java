package dev.interlace.server.routing;

import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Edge;
import java.util.ArrayList;
import java.util.List;

/**
 * What a vehicle asks for: the paper's trip information.
 *
 * @param waypoints the origin, any edges to drive on the way, and the destination; no two in a row are the same
 * @param priority the weight of its time in the total travel time
 */
public record Itinerary(
        Vehicle vehicle, List<Edge> waypoints, double earliestDepartureS, double departureSpeedMps, double priority) {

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

    /** The same trip to another destination, with no waypoints between. */
    Itinerary towards(Edge destination) {
        return new Itinerary(
                vehicle, List.of(waypoints.get(0), destination), earliestDepartureS, departureSpeedMps, priority);
    }

    Itinerary by(Vehicle other) {
        return new Itinerary(other, waypoints, earliestDepartureS, departureSpeedMps, priority);
    }

    public Edge destination() {
        return waypoints.get(waypoints.size() - 1);
    }

    /** For people: where it leads. */
    String describeWaypoints() {
        int last = waypoints.size() - 1;
        return "from edge " + waypoints.get(0) + (last > 1 ? " via " + waypoints.subList(1, last) : "") + " to edge "
                + waypoints.get(last);
    }
}
