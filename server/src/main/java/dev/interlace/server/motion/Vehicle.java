package dev.interlace.server.motion;

import dev.interlace.server.network.VehicleClass;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle's body and limits. The constructor refuses values out of range, naming the field as the protocol does.
 *
 * @param decelerationMps2 the hardest braking that a plan may use, as a positive number
 * @param minGapM with the length, the paper's rho
 * @param reactionTimeS the paper's phi
 * @param clockToleranceS how far its clock may be off; it blocks all ground that much earlier and longer
 * @param build null for an ideal vehicle, which follows the tracks themselves and may change its acceleration at once
 */
public record Vehicle(
        VehicleClass vehicleClass,
        double lengthM,
        double widthM,
        double maxSpeedMps,
        double accelerationMps2,
        double decelerationMps2,
        double minGapM,
        double reactionTimeS,
        double clockToleranceS,
        @Nullable Build build) {

    public static final double MAX_LENGTH_M = 25;
    public static final double MAX_WIDTH_M = 3;

    /** How far an ideal body may be ahead of its plan or behind it. Sweeps are that much longer at each end. */
    public static final double TOLERANCE_ALONG_M = 0.5;

    /** How far it may be to either side. */
    public static final double TOLERANCE_ACROSS_M = 0.15;

    /** SUMO's default car. */
    public static final Vehicle CAR = new Vehicle(VehicleClass.PASSENGER, 5, 1.8, 55.56, 2.6, 4.5, 2.5, 1, 0.05);

    public Vehicle {
        require("length_m", lengthM, 1, MAX_LENGTH_M);
        require("width_m", widthM, 0.4, MAX_WIDTH_M);
        require("max_speed_mps", maxSpeedMps, 1, 100);
        require("max_acceleration_mps2", accelerationMps2, 0.2, 10);
        require("max_deceleration_mps2", decelerationMps2, 0.5, 10);
        require("min_gap_m", minGapM, 0, 20);
        require("reaction_time_s", reactionTimeS, 0.1, 5);
        require("clock_tolerance_s", clockToleranceS, 0.01, 2);
        if (build != null) {
            build.requireFits(lengthM, decelerationMps2);
        }
    }

    /** An ideal vehicle. */
    public Vehicle(
            VehicleClass vehicleClass,
            double lengthM,
            double widthM,
            double maxSpeedMps,
            double accelerationMps2,
            double decelerationMps2,
            double minGapM,
            double reactionTimeS,
            double clockToleranceS) {
        this(
                vehicleClass,
                lengthM,
                widthM,
                maxSpeedMps,
                accelerationMps2,
                decelerationMps2,
                minGapM,
                reactionTimeS,
                clockToleranceS,
                null);
    }

    public Vehicle with(@Nullable Build other) {
        return new Vehicle(
                vehicleClass,
                lengthM,
                widthM,
                maxSpeedMps,
                accelerationMps2,
                decelerationMps2,
                minGapM,
                reactionTimeS,
                clockToleranceS,
                other);
    }

    /** The hardest braking that an order to stop may call for. */
    public double emergencyDecelerationMps2() {
        return build == null ? decelerationMps2 : build.emergencyDecelerationMps2();
    }

    /** How far it may be ahead of its setpoint or behind it. */
    public double toleranceAlongM() {
        return build == null ? TOLERANCE_ALONG_M : build.toleranceAlongM();
    }

    public double toleranceAcrossM() {
        return build == null ? TOLERANCE_ACROSS_M : build.toleranceAcrossM();
    }

    /** The time that it needs to go from full acceleration to full braking; see {@link Smoothing}. */
    public double smoothingS() {
        return build == null ? 0 : (accelerationMps2 + decelerationMps2) / build.jerkMps3();
    }

    /**
     * The free ground kept ahead at a standstill. It is at least what the vehicle can gain by accelerating for one
     * reaction time, so that it never drives onto ground that it has blocked for less than that.
     */
    public double gapM() {
        return Math.max(minGapM, accelerationMps2 * reactionTimeS * reactionTimeS / 2);
    }

    /** The same body with next to no room ahead of it, for asking whether bodies themselves would touch. */
    public Vehicle withoutReach() {
        return new Vehicle(
                vehicleClass,
                lengthM,
                widthM,
                maxSpeedMps,
                accelerationMps2,
                decelerationMps2,
                0,
                0.1,
                clockToleranceS,
                build);
    }

    /** How far ahead of its front bumper the vehicle blocks the road at that speed. */
    public double reachM(double speedMps) {
        return gapM() + reactionTimeS * speedMps;
    }

    public double brakingDistanceM(double speedMps) {
        return speedMps * speedMps / (2 * decelerationMps2);
    }

    /** The distance in which it reaches that speed from a standstill. */
    public double runUpM(double speedMps) {
        return speedMps * speedMps / (2 * accelerationMps2);
    }

    static void require(String field, double value, double min, double max) {
        if (!(value >= min && value <= max)) {
            throw new IllegalArgumentException(field + " is " + value + " and must be from " + min + " to " + max);
        }
    }
}
