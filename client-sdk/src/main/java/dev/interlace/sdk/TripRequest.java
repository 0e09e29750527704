package dev.interlace.sdk;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Who wants to go where, and when. Immutable. The server judges it; see {@link TripEnd.Reason}. */
public final class TripRequest {
    private final String vehicleId;
    private final Place origin;
    private final Place destination;
    private final Vehicle vehicle;
    private final List<Place> via;
    private final OptionalDouble earliestDepartureTimeS;
    private final double departureSpeedMps;
    private final double priority;
    private final boolean resumeOnly;
    private final boolean keepsLimits;
    private final @Nullable ByteString secret;

    private TripRequest(Builder builder, Place origin, Place destination) {
        this.vehicleId = builder.vehicleId;
        this.origin = origin;
        this.destination = destination;
        this.vehicle = builder.vehicle;
        this.via = builder.via;
        this.earliestDepartureTimeS = builder.earliestDepartureTimeS;
        this.departureSpeedMps = builder.departureSpeedMps;
        this.priority = builder.priority;
        this.resumeOnly = builder.resumeOnly;
        this.keepsLimits = builder.keepsLimits;
        this.secret = builder.secret;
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

    /** Unless it is exact, the trip starts with the rear bumper at the beginning of this place's edge. */
    public Place origin() {
        return origin;
    }

    /** Unless it is exact, the trip ends when the front bumper reaches the end of this place's edge. */
    public Place destination() {
        return destination;
    }

    /** Edges to drive, and places to pass or stop at on the way, in order. */
    public List<Place> via() {
        return via;
    }

    /** The vehicle leaves no earlier than this; if empty, as soon as possible. */
    public OptionalDouble earliestDepartureTimeS() {
        return earliestDepartureTimeS;
    }

    /** The speed at which it enters the road, or less where the road allows only less. */
    public double departureSpeedMps() {
        return departureSpeedMps;
    }

    /** The weight of this trip's time in the total that the server lowers: 1 to 100. An ambulance might give 20. */
    public double priority() {
        return priority;
    }

    /** Null if the SDK is to pick one. */
    @Nullable
    ByteString secret() {
        return secret;
    }

    boolean keepsLimits() {
        return keepsLimits;
    }

    boolean isResumeOnly() {
        return resumeOnly;
    }

    /** Builds a {@link TripRequest}. Not thread-safe. */
    public static final class Builder {
        private final String vehicleId;
        private final Vehicle vehicle;
        private @Nullable Place origin;
        private @Nullable Place destination;
        private List<Place> via = List.of();
        private OptionalDouble earliestDepartureTimeS = OptionalDouble.empty();
        private double departureSpeedMps;
        private double priority = 1;
        private boolean resumeOnly;
        private boolean keepsLimits;
        private @Nullable ByteString secret;

        private Builder(String vehicleId, Vehicle vehicle) {
            this.vehicleId = requireNonNull(vehicleId, "vehicleId");
            this.vehicle = requireNonNull(vehicle, "vehicle");
        }

        /** Sets {@link TripRequest#origin()}. */
        public Builder origin(Place value) {
            origin = requireNonNull(value, "origin");
            return this;
        }

        /** Sets {@link TripRequest#destination()}. */
        public Builder destination(Place value) {
            destination = requireNonNull(value, "destination");
            return this;
        }

        /** Sets {@link TripRequest#via()}; none by default. */
        public Builder via(List<Place> value) {
            via = List.copyOf(value);
            return this;
        }

        /** Names an instant on {@link InterlaceClient#clock()}, by default at most a day ahead. */
        public Builder earliestDepartureTimeS(double value) {
            earliestDepartureTimeS = OptionalDouble.of(value);
            return this;
        }

        /** Sets {@link TripRequest#departureSpeedMps()}; 0 by default. */
        public Builder departureSpeedMps(double value) {
            departureSpeedMps = value;
            return this;
        }

        /** Sets {@link TripRequest#priority()}; 1 by default. */
        public Builder priority(double value) {
            priority = value;
            return this;
        }

        /**
         * Sets the trip's secret, which the SDK otherwise picks. Store it until the trip ends, and after a reboot start
         * the same request again: if the server still has the trip, the vehicle gets its plan back. If not, this is a
         * new trip from the origin, unless it is {@link #resumeOnly}.
         *
         * @param value 16 to 64 random bytes, new for each trip
         * @throws IllegalArgumentException if it has another length
         */
        public Builder secret(byte[] value) {
            if (requireNonNull(value, "secret").length < 16 || value.length > 64) {
                throw new IllegalArgumentException("a secret must have 16 to 64 bytes, not " + value.length);
            }
            secret = ByteString.copyFrom(value);
            return this;
        }

        /**
         * For a vehicle that has rebooted: if the server no longer has the trip, it ends as {@link
         * TripEnd.Reason#UNKNOWN_TRIP} and does not begin again.
         */
        public Builder resumeOnly() {
            resumeOnly = true;
            return this;
        }

        /**
         * Lets the trip run under confirmed separation, whose server refuses it otherwise. The application promises to
         * take its setpoints from the {@link Trip} in each turn of its control loop, and to call {@link Trip#report} at
         * least five times a second until the trip has ended. It changes nothing under timed separation.
         */
        public Builder keepsLimits() {
            keepsLimits = true;
            return this;
        }

        /**
         * The request as set so far.
         *
         * @throws IllegalStateException if it has no origin or no destination
         */
        public TripRequest build() {
            if (origin == null || destination == null) {
                throw new IllegalStateException(
                        "the trip of " + vehicleId + " has no " + (origin == null ? "origin" : "destination"));
            }
            return new TripRequest(this, origin, destination);
        }
    }
}
