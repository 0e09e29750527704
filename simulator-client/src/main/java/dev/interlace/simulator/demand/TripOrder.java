package dev.interlace.simulator.demand;

import java.util.List;
import java.util.stream.Stream;

/**
 * One trip that a vehicle is to ask for. Its edges have not been checked against any map.
 *
 * @param departS on the demand's own clock
 * @param departSpeedMps a wish, which the server lowers to what the road allows
 * @param viaEdges edges to drive on the way, in order
 * @param places all of them from origin to destination, if any is exact; or else none
 */
public record TripOrder(
        String id,
        VehicleType type,
        double departS,
        double departSpeedMps,
        String fromEdge,
        String toEdge,
        List<String> viaEdges,
        List<TripPlace> places) {
    /** A trip between whole edges. */
    public TripOrder(
            String id,
            VehicleType type,
            double departS,
            double departSpeedMps,
            String fromEdge,
            String toEdge,
            List<String> viaEdges) {
        this(id, type, departS, departSpeedMps, fromEdge, toEdge, viaEdges, List.of());
    }

    public TripOrder {
        places = List.copyOf(places);
        viaEdges = List.copyOf(viaEdges);
    }

    /** The same trip in another vehicle. */
    public TripOrder with(VehicleType other) {
        return new TripOrder(id, other, departS, departSpeedMps, fromEdge, toEdge, viaEdges, places);
    }

    /** The same trip with these exact places. */
    public TripOrder at(List<TripPlace> exact) {
        return new TripOrder(id, type, departS, departSpeedMps, fromEdge, toEdge, viaEdges, exact);
    }

    /** Its places from origin to destination, exact or not. */
    public List<TripPlace> allPlaces() {
        return places.isEmpty()
                ? Stream.of(List.of(fromEdge), viaEdges, List.of(toEdge))
                        .flatMap(List::stream)
                        .map(TripPlace::wholeOf)
                        .toList()
                : places;
    }

    public List<TripPlace.Stop> stops() {
        return places.stream().flatMap(place -> Stream.ofNullable(place.stop())).toList();
    }
}
