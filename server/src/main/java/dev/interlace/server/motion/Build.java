package dev.interlace.server.motion;

/**
 * What a rigid vehicle with steered front wheels can do, as a single-track model. The constructor refuses values out
 * of range, naming the field as the protocol does.
 *
 * @param toleranceAlongM how far along its path it may be from its setpoint
 * @param toleranceAcrossM how far any point of its body may be from where the plan has it at that position
 */
public record Build(
        double wheelbaseM,
        double frontOverhangM,
        double steeringAngleRad,
        double steeringRateRadps,
        double lateralAccelerationMps2,
        double jerkMps3,
        double emergencyDecelerationMps2,
        double toleranceAlongM,
        double toleranceAcrossM) {
    private static final double MAX_EMERGENCY_DECELERATION_MPS2 = 12;

    /** Shares of a length may add up to a hair more than the whole. */
    private static final double ROUNDING_M = 1e-9;

    public Build {
        Vehicle.require("build.wheelbase_m", wheelbaseM, 0.5, Vehicle.MAX_LENGTH_M);
        Vehicle.require("build.front_overhang_m", frontOverhangM, 0, Vehicle.MAX_LENGTH_M);
        Vehicle.require("build.max_steering_angle_rad", steeringAngleRad, 0.1, 1.3);
        Vehicle.require("build.max_steering_rate_radps", steeringRateRadps, 0.05, 5);
        Vehicle.require("build.max_lateral_acceleration_mps2", lateralAccelerationMps2, 0.3, 10);
        Vehicle.require("build.max_jerk_mps3", jerkMps3, 0.5, 50);
        Vehicle.require("build.tolerance_along_m", toleranceAlongM, 0.05, 5);
        Vehicle.require("build.tolerance_across_m", toleranceAcrossM, 0.02, 1);
    }

    /** From the rear axle to the front bumper. */
    public double axleToFrontM() {
        return wheelbaseM + frontOverhangM;
    }

    /** Of the rear axle's path, at full lock. */
    public double maxCurvaturePerM() {
        return StrictMath.tan(steeringAngleRad) / wheelbaseM;
    }

    /** Refuses a build that no vehicle of that length and braking can have. */
    void requireFits(double lengthM, double decelerationMps2) {
        if (axleToFrontM() > lengthM + ROUNDING_M) {
            throw new IllegalArgumentException("build.wheelbase_m is " + wheelbaseM + " and build.front_overhang_m is "
                    + frontOverhangM + ", which together exceed length_m of " + lengthM);
        }
        if (wheelbaseM < lengthM / 4) {
            throw new IllegalArgumentException(
                    "build.wheelbase_m is " + wheelbaseM + " and must be at least a quarter of length_m, " + lengthM);
        }
        Vehicle.require(
                "build.emergency_deceleration_mps2",
                emergencyDecelerationMps2,
                decelerationMps2,
                MAX_EMERGENCY_DECELERATION_MPS2);
    }
}
