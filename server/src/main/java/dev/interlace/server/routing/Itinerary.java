package dev.interlace.server.routing;

import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Edge;
import java.util.ArrayList;
import java.util.List;

/**
 * What a vehicle asks for: the paper's trip information.
 *
 * @param stops the origin, any edges to drive on the way, and the destination; no two in a row are the same
 * @param priority the weight of its time in the total travel time
 */
public record Itinerary(
        Vehicle vehicle, List<Edge> stops, double earliestDepartureS, double departureSpeedMps, double priority) {

    /** An ordinary trip. */
    public Itinerary(Vehicle vehicle, List<Edge> stops, double earliestDepartureS, double departureSpeedMps) {
        this(vehicle, stops, earliestDepartureS, departureSpeedMps, 1);
    }

    public Itinerary {
        List<Edge> distinct = new ArrayList<>();
        for (Edge stop : stops) {
            if (distinct.isEmpty() || distinct.get(distinct.size() - 1) != stop) {
                distinct.add(stop);
            }
        }
        stops = List.copyOf(distinct);
    }

    /** The same trip to another destination, with no stops on the way. */
    Itinerary towards(Edge destination) {
        return new Itinerary(
                vehicle, List.of(stops.get(0), destination), earliestDepartureS, departureSpeedMps, priority);
    }

    public Edge destination() {
        return stops.get(stops.size() - 1);
    }

    /** For people: where it leads. */
    String describeStops() {
        int last = stops.size() - 1;
        return "from edge " + stops.get(0) + (last > 1 ? " via " + stops.subList(1, last) : "") + " to edge "
                + stops.get(last);
    }
}
