package dev.interlace.server.dispatch.admission;

import java.util.Optional;

/**
 * How many trips the server takes, and how long each may be.
 *
 * @param maxWaitingTrips the most that may be waiting for a plan when another joins
 */
public record TripLimits(int maxTrips, int maxWaitingTrips) {
    public static final TripLimits NONE = new TripLimits(Integer.MAX_VALUE, Integer.MAX_VALUE);

    /** Planning takes time in proportion, and others wait meanwhile. Some 30 km of city streets. */
    private static final int MAX_TRACKS = 1000;

    /** A vehicle that crawls for longer would hold up a good part of a city. */
    private static final int MAX_FREE_FLOW_S = 2 * 3600;

    /** For people: why there is no room for one more trip beside so many. */
    Optional<String> excessOfTrips(int trips, int waitingTrips) {
        if (trips >= maxTrips) {
            return Optional.of("the server has its limit of " + maxTrips + " trips (--max-trips)");
        }
        if (waitingTrips >= maxWaitingTrips) {
            return Optional.of("the server has its limit of " + maxWaitingTrips
                    + " trips waiting for a plan (--max-waiting-trips)");
        }
        return Optional.empty();
    }

    /** For people: why a route is too long. */
    public static Optional<String> excessOfRoute(int tracks, double freeFlowS) {
        if (tracks > MAX_TRACKS) {
            return Optional.of("the route has " + tracks + " pieces of lane, and the limit is " + MAX_TRACKS);
        }
        if (freeFlowS > MAX_FREE_FLOW_S) {
            return Optional.of("the trip takes " + Math.round(freeFlowS) + " s on empty roads, and the limit is "
                    + MAX_FREE_FLOW_S);
        }
        return Optional.empty();
    }
}
