package dev.interlace.study.method;

import dev.interlace.server.network.Edge;
import dev.interlace.server.routing.Itinerary;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The M candidates of each vehicle at one join. A vehicle's present route comes first, so that changing nothing is
 * always possible. Then come the paper's three: the fastest by the traffic of the moment, by statistics and on empty
 * roads. Where these coincide, the next fastest on empty roads fill up, as the paper wants M different routes.
 *
 * @param present the legs that are being driven
 * @param usual the legs of the trips that are over
 */
record CandidateRoutes(GridRoutes routes, LegLosses present, LegLosses usual, int count) {
    List<PredictedTrip> forNewcomer(Itinerary itinerary) {
        return fill(new ArrayList<>(), itinerary, itinerary.waypoints().subList(0, 1), List.of());
    }

    /** For a journey that has only the legs which have begun. */
    List<PredictedTrip> onRoad(PredictedTrip journey) {
        return journey.isComplete() || count == 1
                ? List.of(journey)
                : fill(new ArrayList<>(List.of(journey)), journey.itinerary(), journey.fixedEdges(), journey.legs());
    }

    private List<PredictedTrip> fill(
            List<PredictedTrip> candidates, Itinerary itinerary, List<Edge> fixed, List<Leg> legs) {
        Edge from = fixed.get(fixed.size() - 1);
        Edge to = itinerary.waypoints().get(itinerary.waypoints().size() - 1);
        List<List<Edge>> onwards = new ArrayList<>();
        onwards.add(routes.fastest(from, to, present::meanS));
        onwards.add(routes.fastest(from, to, usual::meanS));
        onwards.addAll(routes.onEmptyRoads(from, to, count));
        Set<List<Edge>> seen = new HashSet<>();
        candidates.forEach(known -> seen.add(known.course().route().edges()));
        for (List<Edge> onward : onwards) {
            List<Edge> edges = new ArrayList<>(fixed);
            edges.addAll(onward.subList(1, onward.size()));
            if (candidates.size() < count && seen.add(edges)) {
                candidates.add(new PredictedTrip(itinerary, routes.course(itinerary, edges), legs));
            }
        }
        return candidates;
    }
}
