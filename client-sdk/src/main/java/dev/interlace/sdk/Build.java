package dev.interlace.sdk;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What a rigid vehicle with steered front wheels can do, as a single-track model. Vehicles that bend, such as
 * articulated buses and trucks with trailers, cannot be described. Immutable.
 *
 * <p>The server judges the numbers. It ends a trip with {@link TripEnd.Reason#INVALID_REQUEST}, and names the number,
 * if one is out of its range or does not fit the {@link Vehicle}.
 */
public final class Build {
    static final double DEFAULT_TOLERANCE_ALONG_M = 0.5;
    static final double DEFAULT_TOLERANCE_ACROSS_M = 0.15;

    private final double wheelbaseM;
    private final double frontOverhangM;
    private final double maxSteeringAngleRad;
    private final double maxSteeringRateRadps;
    private final double maxLateralAccelerationMps2;
    private final double maxJerkMps3;
    private final OptionalDouble emergencyDecelerationMps2;
    private final double toleranceAlongM;
    private final double toleranceAcrossM;

    private Build(Builder builder) {
        this.wheelbaseM = required(builder.wheelbaseM, "wheelbaseM");
        this.frontOverhangM = required(builder.frontOverhangM, "frontOverhangM");
        this.maxSteeringAngleRad = required(builder.maxSteeringAngleRad, "maxSteeringAngleRad");
        this.maxSteeringRateRadps = required(builder.maxSteeringRateRadps, "maxSteeringRateRadps");
        this.maxLateralAccelerationMps2 = required(builder.maxLateralAccelerationMps2, "maxLateralAccelerationMps2");
        this.maxJerkMps3 = required(builder.maxJerkMps3, "maxJerkMps3");
        this.emergencyDecelerationMps2 = builder.emergencyDecelerationMps2;
        this.toleranceAlongM = builder.toleranceAlongM;
        this.toleranceAcrossM = builder.toleranceAcrossM;
    }

    private static double required(@Nullable Double value, String name) {
        if (value == null) {
            throw new IllegalStateException("the build has no " + name);
        }
        return value;
    }

    /** Starts from nothing. Set all but the emergency braking and the tolerances. */
    public static Builder builder() {
        return new Builder();
    }

    /** A typical passenger car of this length. */
    public static Build car(double lengthM) {
        return builder()
                .wheelbaseM(0.58 * lengthM)
                .frontOverhangM(0.19 * lengthM)
                .maxSteeringAngleRad(0.65)
                .maxSteeringRateRadps(0.7)
                .maxLateralAccelerationMps2(3)
                .maxJerkMps3(5)
                .emergencyDecelerationMps2(7)
                .build();
    }

    /** A typical delivery van of this length. */
    public static Build van(double lengthM) {
        return builder()
                .wheelbaseM(0.6 * lengthM)
                .frontOverhangM(0.15 * lengthM)
                .maxSteeringAngleRad(0.7)
                .maxSteeringRateRadps(0.7)
                .maxLateralAccelerationMps2(2.5)
                .maxJerkMps3(5)
                .emergencyDecelerationMps2(6)
                .build();
    }

    /** A typical truck of this length, with no trailer. */
    public static Build truck(double lengthM) {
        return builder()
                .wheelbaseM(0.55 * lengthM)
                .frontOverhangM(0.2 * lengthM)
                .maxSteeringAngleRad(0.75)
                .maxSteeringRateRadps(0.5)
                .maxLateralAccelerationMps2(2.5)
                .maxJerkMps3(4)
                .emergencyDecelerationMps2(5.5)
                .build();
    }

    /** A typical rigid bus of this length. */
    public static Build bus(double lengthM) {
        return builder()
                .wheelbaseM(0.49 * lengthM)
                .frontOverhangM(0.23 * lengthM)
                .maxSteeringAngleRad(0.85)
                .maxSteeringRateRadps(0.5)
                .maxLateralAccelerationMps2(2)
                .maxJerkMps3(4)
                .emergencyDecelerationMps2(5.5)
                .build();
    }

    /** Starts from this build. */
    public Builder toBuilder() {
        Builder builder = builder()
                .wheelbaseM(wheelbaseM)
                .frontOverhangM(frontOverhangM)
                .maxSteeringAngleRad(maxSteeringAngleRad)
                .maxSteeringRateRadps(maxSteeringRateRadps)
                .maxLateralAccelerationMps2(maxLateralAccelerationMps2)
                .maxJerkMps3(maxJerkMps3)
                .toleranceAlongM(toleranceAlongM)
                .toleranceAcrossM(toleranceAcrossM);
        emergencyDecelerationMps2.ifPresent(builder::emergencyDecelerationMps2);
        return builder;
    }

    /** From the rear axle to the front axle. */
    public double wheelbaseM() {
        return wheelbaseM;
    }

    /** From the front axle to the front bumper. */
    public double frontOverhangM() {
        return frontOverhangM;
    }

    /** The largest angle, to either side, of one front wheel in the middle of the axle. */
    public double maxSteeringAngleRad() {
        return maxSteeringAngleRad;
    }

    /** How fast that angle may change. */
    public double maxSteeringRateRadps() {
        return maxSteeringRateRadps;
    }

    /** The most that a plan may ask for of the rear axle's speed times the yaw rate. */
    public double maxLateralAccelerationMps2() {
        return maxLateralAccelerationMps2;
    }

    /** How fast a plan may change the acceleration along the path. It does not bind a stop order or a breakdown. */
    public double maxJerkMps3() {
        return maxJerkMps3;
    }

    /**
     * The hardest that the vehicle can brake, at least {@link Vehicle#maxDecelerationMps2()}; if empty, just that. No
     * plan asks for it. It is kept for an order to stop that cannot be met otherwise.
     */
    public OptionalDouble emergencyDecelerationMps2() {
        return emergencyDecelerationMps2;
    }

    /** How far ahead of its setpoint or behind it the vehicle may be. The server keeps that much more ground clear. */
    public double toleranceAlongM() {
        return toleranceAlongM;
    }

    /** How far any point of the body may be from where the plan has it, once the error along the path is taken out. */
    public double toleranceAcrossM() {
        return toleranceAcrossM;
    }

    /** Builds a {@link Build}. Not thread-safe. */
    public static final class Builder {
        private @Nullable Double wheelbaseM;
        private @Nullable Double frontOverhangM;
        private @Nullable Double maxSteeringAngleRad;
        private @Nullable Double maxSteeringRateRadps;
        private @Nullable Double maxLateralAccelerationMps2;
        private @Nullable Double maxJerkMps3;
        private OptionalDouble emergencyDecelerationMps2 = OptionalDouble.empty();
        private double toleranceAlongM = DEFAULT_TOLERANCE_ALONG_M;
        private double toleranceAcrossM = DEFAULT_TOLERANCE_ACROSS_M;

        private Builder() {}

        /** Sets {@link Build#wheelbaseM()}. */
        public Builder wheelbaseM(double value) {
            wheelbaseM = value;
            return this;
        }

        /** Sets {@link Build#frontOverhangM()}. */
        public Builder frontOverhangM(double value) {
            frontOverhangM = value;
            return this;
        }

        /** Sets {@link Build#maxSteeringAngleRad()}. */
        public Builder maxSteeringAngleRad(double value) {
            maxSteeringAngleRad = value;
            return this;
        }

        /** Sets {@link Build#maxSteeringRateRadps()}. */
        public Builder maxSteeringRateRadps(double value) {
            maxSteeringRateRadps = value;
            return this;
        }

        /** Sets {@link Build#maxLateralAccelerationMps2()}. */
        public Builder maxLateralAccelerationMps2(double value) {
            maxLateralAccelerationMps2 = value;
            return this;
        }

        /** Sets {@link Build#maxJerkMps3()}. */
        public Builder maxJerkMps3(double value) {
            maxJerkMps3 = value;
            return this;
        }

        /** Sets {@link Build#emergencyDecelerationMps2()}; none by default. */
        public Builder emergencyDecelerationMps2(double value) {
            emergencyDecelerationMps2 = OptionalDouble.of(value);
            return this;
        }

        /** Sets {@link Build#toleranceAlongM()}; 0.5 by default. */
        public Builder toleranceAlongM(double value) {
            toleranceAlongM = value;
            return this;
        }

        /** Sets {@link Build#toleranceAcrossM()}; 0.15 by default. */
        public Builder toleranceAcrossM(double value) {
            toleranceAcrossM = value;
            return this;
        }

        /**
         * The build as set so far.
         *
         * @throws IllegalStateException if a number that has no default has not been set
         */
        public Build build() {
            return new Build(this);
        }
    }
}
