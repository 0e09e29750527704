package dev.interlace.simulator.control;

/**
 * A vehicle's nominal figures, which are what its controller believes. Forces are given per kilogram of the nominal
 * mass, and cornering stiffness per kilogram that rests on the axle.
 *
 * @param maxDriveMps2 what the engine has left after the nominal drag
 * @param airDragPerM times the square of the speed, it gives a deceleration
 */
public record Datasheet(
        double lengthM,
        double wheelbaseM,
        double frontOverhangM,
        double maxSteeringRad,
        double maxSteeringRateRadps,
        double maxDriveMps2,
        double frontStiffnessMps2PerRad,
        double rearStiffnessMps2PerRad,
        double airDragPerM) {
    /** The most that the tyres give, along and across together. */
    public static final double GRIP_MPS2 = 8;

    /** As on any road vehicle, the brakes are strong enough to lock the wheels. */
    public static final double MAX_BRAKE_MPS2 = 12;

    public static final double STEERING_LAG_S = 0.1;
    public static final double PEDAL_LAG_S = 0.25;
    public static final double COMMAND_DELAY_S = 0.05;

    /** The standard deviation of a position fix, on each axis. */
    public static final double POSITION_NOISE_M = 0.05;

    public static final double HEADING_NOISE_RAD = 0.005;

    private static final double ROLLING_RESISTANCE_MPS2 = 0.12;

    /** From the rear axle to the front bumper. */
    public double reachM() {
        return wheelbaseM + frontOverhangM;
    }

    public double dragMps2(double speedMps) {
        return ROLLING_RESISTANCE_MPS2 + airDragPerM * speedMps * speedMps;
    }

    /** The slip angle at which tyres of this stiffness give a lateral acceleration. */
    public static double slipRad(double lateralMps2, double stiffnessMps2PerRad) {
        double share = Math.min(0.9, Math.abs(lateralMps2) / GRIP_MPS2);
        return lateralMps2 / (stiffnessMps2PerRad * Math.sqrt(1 - share * share));
    }
}
