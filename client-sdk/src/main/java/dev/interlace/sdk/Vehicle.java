package dev.interlace.sdk;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle's body and limits. Immutable. The server judges the numbers, and ends a trip with {@link
 * TripEnd.Reason#INVALID_REQUEST} if one is out of its range.
 *
 * <p>A real vehicle needs a {@link #steeredBuild()}. The presets {@link #car()}, {@link #van()}, {@link #truck()} and
 * {@link #bus()} have SUMO's size and rates for their class, and a typical build. That build follows the length that is
 * finally set, and its emergency braking is never below the {@link #maxDecelerationMps2()} that is finally set.
 */
public final class Vehicle {
    private final double lengthM;
    private final double widthM;
    private final String vehicleClass;
    private final double maxSpeedMps;
    private final double maxAccelerationMps2;
    private final double maxDecelerationMps2;
    private final double minGapM;
    private final double reactionTimeS;
    private final double clockToleranceS;
    private final @Nullable Build steeredBuild;

    private Vehicle(Builder builder) {
        this.lengthM = builder.lengthM;
        this.widthM = builder.widthM;
        this.vehicleClass = builder.vehicleClass;
        this.maxSpeedMps = builder.maxSpeedMps;
        this.maxAccelerationMps2 = builder.maxAccelerationMps2;
        this.maxDecelerationMps2 = builder.maxDecelerationMps2;
        this.minGapM = builder.minGapM;
        this.reactionTimeS = builder.reactionTimeS;
        this.clockToleranceS = builder.clockToleranceS;
        this.steeredBuild = builder.steeredBuild != null ? builder.steeredBuild : builder.presetBuild();
    }

    /** Starts from an ideal passenger car, which has no {@link #steeredBuild()}. */
    public static Builder builder() {
        return new Builder();
    }

    /** Starts from a passenger car of 5 m by 1.8 m, with {@link Build#car}. */
    public static Builder car() {
        return builder().preset(Build::car);
    }

    /** Starts from a delivery van of 6.5 m by 2.16 m, with {@link Build#van}. */
    public static Builder van() {
        return builder()
                .preset(Build::van)
                .vehicleClass("delivery")
                .lengthM(6.5)
                .widthM(2.16);
    }

    /** Starts from a truck of 7.1 m by 2.4 m, with {@link Build#truck}. */
    public static Builder truck() {
        return builder()
                .preset(Build::truck)
                .vehicleClass("truck")
                .lengthM(7.1)
                .widthM(2.4)
                .maxSpeedMps(36.11)
                .maxAccelerationMps2(1.3)
                .maxDecelerationMps2(4);
    }

    /** Starts from a bus of 12 m by 2.5 m, with {@link Build#bus}. */
    public static Builder bus() {
        return builder()
                .preset(Build::bus)
                .vehicleClass("bus")
                .lengthM(12)
                .widthM(2.5)
                .maxSpeedMps(27.78)
                .maxAccelerationMps2(1.2)
                .maxDecelerationMps2(4);
    }

    /** From bumper to bumper. */
    public double lengthM() {
        return lengthM;
    }

    /** The width of the body. */
    public double widthM() {
        return widthM;
    }

    /** SUMO's name for the class, such as "passenger" or "bus". It decides which lanes may be used. */
    public String vehicleClass() {
        return vehicleClass;
    }

    /** The highest speed that a plan may ask for. */
    public double maxSpeedMps() {
        return maxSpeedMps;
    }

    /** The hardest acceleration that a plan may ask for. */
    public double maxAccelerationMps2() {
        return maxAccelerationMps2;
    }

    /** The hardest braking that a plan may ask for, as a positive number. */
    public double maxDecelerationMps2() {
        return maxDecelerationMps2;
    }

    /** Free ground kept ahead of the front bumper at a standstill. */
    public double minGapM() {
        return minGapM;
    }

    /** Further free ground is kept for this long at the current speed. */
    public double reactionTimeS() {
        return reactionTimeS;
    }

    /**
     * How far the vehicle's estimate of the server's clock may be off. The server keeps that much more time clear
     * around it, and the SDK does not leave until its estimate is that good.
     * Give at least the link's shortest round trip.
     */
    public double clockToleranceS() {
        return clockToleranceS;
    }

    /**
     * How the vehicle steers. If empty, plans are for an ideal vehicle that follows the map's centre lines at the map's
     * speed limits, however sharply they bend.
     */
    public Optional<Build> steeredBuild() {
        return Optional.ofNullable(steeredBuild);
    }

    /** Builds a {@link Vehicle}. The defaults named here are those of {@link Vehicle#builder()}. Not thread-safe. */
    public static final class Builder {
        private double lengthM = 5;
        private double widthM = 1.8;
        private String vehicleClass = "passenger";
        private double maxSpeedMps = 55.56;
        private double maxAccelerationMps2 = 2.6;
        private double maxDecelerationMps2 = 4.5;
        private double minGapM = 2.5;
        private double reactionTimeS = 1;
        private double clockToleranceS = 0.05;
        private @Nullable Build steeredBuild;
        private @Nullable DoubleFunction<Build> preset;

        private Builder() {}

        private Builder preset(DoubleFunction<Build> buildOfLength) {
            preset = buildOfLength;
            return this;
        }

        private @Nullable Build presetBuild() {
            if (preset == null) {
                return null;
            }
            Build typical = preset.apply(lengthM);
            double emergencyMps2 = Math.max(typical.emergencyDecelerationMps2().orElse(0), maxDecelerationMps2);
            return typical.toBuilder().emergencyDecelerationMps2(emergencyMps2).build();
        }

        /** Sets {@link Vehicle#lengthM()}; 5 by default. */
        public Builder lengthM(double value) {
            lengthM = value;
            return this;
        }

        /** Sets {@link Vehicle#widthM()}; 1.8 by default. */
        public Builder widthM(double value) {
            widthM = value;
            return this;
        }

        /** Sets {@link Vehicle#vehicleClass()}; "passenger" by default. */
        public Builder vehicleClass(String value) {
            vehicleClass = requireNonNull(value, "vehicleClass");
            return this;
        }

        /** Sets {@link Vehicle#maxSpeedMps()}; 55.56 by default. */
        public Builder maxSpeedMps(double value) {
            maxSpeedMps = value;
            return this;
        }

        /** Sets {@link Vehicle#maxAccelerationMps2()}; 2.6 by default. */
        public Builder maxAccelerationMps2(double value) {
            maxAccelerationMps2 = value;
            return this;
        }

        /** Sets {@link Vehicle#maxDecelerationMps2()}; 4.5 by default. */
        public Builder maxDecelerationMps2(double value) {
            maxDecelerationMps2 = value;
            return this;
        }

        /** Sets {@link Vehicle#minGapM()}; 2.5 by default. */
        public Builder minGapM(double value) {
            minGapM = value;
            return this;
        }

        /** Sets {@link Vehicle#reactionTimeS()}; 1 by default. */
        public Builder reactionTimeS(double value) {
            reactionTimeS = value;
            return this;
        }

        /** Sets {@link Vehicle#clockToleranceS()}; 0.05 by default. */
        public Builder clockToleranceS(double value) {
            clockToleranceS = value;
            return this;
        }

        /** Sets {@link Vehicle#steeredBuild()}; none by default. It replaces a preset's, and is used as given. */
        public Builder steeredBuild(Build value) {
            steeredBuild = requireNonNull(value, "steeredBuild");
            return this;
        }

        /** The vehicle as set so far. */
        public Vehicle build() {
            return new Vehicle(this);
        }
    }
}
