package dev.interlace.server.routing;

import dev.interlace.server.network.Edge;
import java.util.HashMap;
import java.util.Map;

/** Where the queue of vehicles that wait to leave from an edge ends, so that a search need not go through all of it. */
final class OriginQueues {
    /** How far before the end of a long queue a newcomer starts to look for a gap. */
    private static final double WINDOW_S = 20;

    /** The last in the queue wanted to leave at one instant, and leaves at another. */
    private record Last(double wantedS, double departureS) {}

    private final Map<Edge, Last> lastByOrigin = new HashMap<>();

    void note(Itinerary itinerary, double departureS) {
        // One that leaves about when it wants to is in no queue, however late that is.
        if (departureS > itinerary.earliestDepartureS() + WINDOW_S) {
            lastByOrigin.merge(
                    itinerary.waypoints().get(0),
                    new Last(itinerary.earliestDepartureS(), departureS),
                    (known, fresh) -> fresh.departureS() > known.departureS() ? fresh : known);
        }
    }

    /** The instant to search from, which is {@code startS} unless the trip would be behind a queue. */
    double nearEndS(Itinerary itinerary, double startS) {
        Last last = lastByOrigin.get(itinerary.waypoints().get(0));
        return last == null || Math.max(startS, itinerary.earliestDepartureS()) < last.wantedS()
                ? startS
                : Math.max(startS, last.departureS() - WINDOW_S);
    }
}
