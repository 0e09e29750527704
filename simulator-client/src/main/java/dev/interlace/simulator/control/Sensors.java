package dev.interlace.simulator.control;

/** All that a controller can learn of its vehicle. Each call is one noisy reading. */
public interface Sensors {
    /** The pose of the middle of the rear axle, as a satellite receiver or a lidar's localiser gives it. */
    record Fix(double xM, double yM, double headingRad) {}

    /** Fixes come this often. The other sensors can be read at any time. */
    double FIX_PERIOD_S = 0.1;

    Fix fix();

    /** Of the rear wheels. It is exactly 0 when they do not turn. */
    double wheelSpeedMps();

    double yawRateRadps();

    /** Along the body, at the rear axle. */
    double accelerationMps2();
}
