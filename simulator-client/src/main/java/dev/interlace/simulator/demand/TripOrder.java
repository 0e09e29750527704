package dev.interlace.simulator.demand;

import java.util.List;

/**
 * One trip that a vehicle is to ask for. Its edges have not been checked against any map.
 *
 * @param departS on the demand's own clock
 * @param departSpeedMps a wish, which the server lowers to what the road allows
 * @param viaEdges edges to drive on the way, in order
 */
public record TripOrder(
        String id,
        VehicleType type,
        double departS,
        double departSpeedMps,
        String fromEdge,
        String toEdge,
        List<String> viaEdges) {
    public TripOrder {
        viaEdges = List.copyOf(viaEdges);
    }

    /** The same trip in another vehicle. */
    public TripOrder with(VehicleType other) {
        return new TripOrder(id, other, departS, departSpeedMps, fromEdge, toEdge, viaEdges);
    }
}
