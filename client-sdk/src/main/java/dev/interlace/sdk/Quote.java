package dev.interlace.sdk;

import java.util.List;

/**
 * What a trip would be given if it started now. Nothing is booked for it, so it must not be driven, and traffic that
 * joins meanwhile may make the real plan later. Immutable.
 */
public final class Quote {
    /** The trip could not begin, or no way is open for it just now. */
    public static final class RefusedException extends Exception {
        private static final long serialVersionUID = 1L;

        private final TripEnd.Reason reason;

        RefusedException(TripEnd end) {
            super(end.detail());
            this.reason = end.reason();
        }

        /** What {@link InterlaceClient#startTrip} would end with. A blocked way gives {@code NO_ROUTE} too. */
        public TripEnd.Reason reason() {
            return reason;
        }
    }

    private final dev.interlace.v1.Quote message;

    Quote(dev.interlace.v1.Quote message) {
        this.message = message;
    }

    /** The route's edges on the map, from origin to destination. */
    public List<String> edgeIds() {
        return List.copyOf(message.getEdgeIdsList());
    }

    /** When the vehicle would enter the road, on {@link InterlaceClient#clock()}. */
    public double departureTimeS() {
        return message.getDepartureTimeS();
    }

    /** When it would arrive. */
    public double arrivalTimeS() {
        return message.getArrivalTimeS();
    }

    /** How long the trip would take this vehicle on empty roads. */
    public double freeFlowDurationS() {
        return message.getFreeFlowDurationS();
    }

    /** How far it would drive. */
    public double distanceM() {
        return message.getDistanceM();
    }

    @Override
    public String toString() {
        return "quote over " + edgeIds() + " from " + departureTimeS() + " s to " + arrivalTimeS() + " s";
    }
}
