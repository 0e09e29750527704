package dev.interlace.sdk;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.OptionalDouble;

/** Who wants to go where, and when. Immutable. The server judges it; see {@link TripEnd.Reason}. */
public final class TripRequest {
    private final String vehicleId;
    private final String originEdgeId;
    private final String destinationEdgeId;
    private final Vehicle vehicle;
    private final List<String> viaEdgeIds;
    private final OptionalDouble earliestDepartureTimeS;
    private final double departureSpeedMps;

    private TripRequest(Builder builder) {
        this.vehicleId = builder.vehicleId;
        this.originEdgeId = builder.originEdgeId;
        this.destinationEdgeId = builder.destinationEdgeId;
        this.vehicle = builder.vehicle;
        this.viaEdgeIds = builder.viaEdgeIds;
        this.earliestDepartureTimeS = builder.earliestDepartureTimeS;
        this.departureSpeedMps = builder.departureSpeedMps;
    }

    /**
     * Starts a request. Set at least its origin and destination.
     *
     * @param vehicleId 1 to 128 characters; one id has one trip at a time
     */
    public static Builder builder(String vehicleId, Vehicle vehicle) {
        return new Builder(vehicleId, vehicle);
    }

    /** Names the vehicle to the server. */
    public String vehicleId() {
        return vehicleId;
    }

    /** The body and limits that plans must respect. */
    public Vehicle vehicle() {
        return vehicle;
    }

    /** The trip starts with the rear bumper at the beginning of this edge. */
    public String originEdgeId() {
        return originEdgeId;
    }

    /** The trip ends when the front bumper reaches the end of this edge. */
    public String destinationEdgeId() {
        return destinationEdgeId;
    }

    /** Edges to drive on the way, in order. */
    public List<String> viaEdgeIds() {
        return viaEdgeIds;
    }

    /** The vehicle leaves no earlier than this; if empty, as soon as possible. */
    public OptionalDouble earliestDepartureTimeS() {
        return earliestDepartureTimeS;
    }

    /** The speed at which it enters the road, or less where the road allows only less. */
    public double departureSpeedMps() {
        return departureSpeedMps;
    }

    /** Builds a {@link TripRequest}. Not thread-safe. */
    public static final class Builder {
        private final String vehicleId;
        private final Vehicle vehicle;
        private String originEdgeId = "";
        private String destinationEdgeId = "";
        private List<String> viaEdgeIds = List.of();
        private OptionalDouble earliestDepartureTimeS = OptionalDouble.empty();
        private double departureSpeedMps;

        private Builder(String vehicleId, Vehicle vehicle) {
            this.vehicleId = requireNonNull(vehicleId, "vehicleId");
            this.vehicle = requireNonNull(vehicle, "vehicle");
        }

        /** Sets {@link TripRequest#originEdgeId()}. */
        public Builder originEdgeId(String value) {
            originEdgeId = requireNonNull(value, "originEdgeId");
            return this;
        }

        /** Sets {@link TripRequest#destinationEdgeId()}. */
        public Builder destinationEdgeId(String value) {
            destinationEdgeId = requireNonNull(value, "destinationEdgeId");
            return this;
        }

        /** Sets {@link TripRequest#viaEdgeIds()}; none by default. */
        public Builder viaEdgeIds(List<String> value) {
            viaEdgeIds = List.copyOf(value);
            return this;
        }

        /** Names an instant on {@link InterlaceClient#clock()}, at most a day ahead. */
        public Builder earliestDepartureTimeS(double value) {
            earliestDepartureTimeS = OptionalDouble.of(value);
            return this;
        }

        /** Sets {@link TripRequest#departureSpeedMps()}; 0 by default. */
        public Builder departureSpeedMps(double value) {
            departureSpeedMps = value;
            return this;
        }

        /**
         * The request as set so far.
         *
         * @throws IllegalStateException if it has no origin or no destination
         */
        public TripRequest build() {
            if (originEdgeId.isEmpty() || destinationEdgeId.isEmpty()) {
                throw new IllegalStateException(
                        "the trip of " + vehicleId + " has no " + (originEdgeId.isEmpty() ? "origin" : "destination"));
            }
            return new TripRequest(this);
        }
    }
}
