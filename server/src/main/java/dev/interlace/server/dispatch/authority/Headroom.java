package dev.interlace.server.dispatch.authority;

import dev.interlace.server.motion.Vehicle;

/** The room that plans leave under confirmed separation, so that an undisturbed vehicle never brakes for its limit. */
public final class Headroom {
    /** A limit lets its vehicle drive its plan for this long, where the ground is free. No plan changes sooner. */
    public static final double HORIZON_S = 1;

    /** Limits are renewed this often, and vehicles report as often. */
    static final double PERIOD_S = 0.2;

    /** For what a measured round trip does not show. */
    private static final double JITTER_S = 0.1;

    private static final double MIN_REACTION_S = 1;
    private static final double MAX_REACTION_S = 5;
    private static final double MAX_CLOCK_TOLERANCE_S = 2;

    /** A report is believed only to within its accuracy, so a vehicle's grant may end this far behind it. */
    private static final double REPORT_ERROR_M = 1;

    private Headroom() {}

    /**
     * The vehicle as the planner is to see it, on a trip with that top speed.
     *
     * <p>Its reaction time covers its braking distance at every speed. Its clock tolerance covers the wait for news: a
     * report of the vehicle ahead may be one period old, and a limit must last for another. Two vehicles' tolerances
     * add up, so each bears half.
     */
    public static Vehicle plannedAs(Vehicle vehicle, double topSpeedMps, double roundTripS) {
        double brakingMps2 = vehicle.emergencyDecelerationMps2();
        double speedMps = Math.max(1, Math.min(topSpeedMps, 2 * brakingMps2 * MAX_REACTION_S));
        double newsS = 2 * PERIOD_S + JITTER_S + roundTripS;
        return new Vehicle(
                vehicle.vehicleClass(),
                vehicle.lengthM(),
                vehicle.widthM(),
                speedMps,
                vehicle.accelerationMps2(),
                vehicle.decelerationMps2(),
                Math.max(vehicle.minGapM(), vehicle.toleranceAlongM() + REPORT_ERROR_M),
                Math.min(
                        MAX_REACTION_S,
                        Math.max(Math.max(MIN_REACTION_S, vehicle.reactionTimeS()), speedMps / (2 * brakingMps2))),
                Math.min(MAX_CLOCK_TOLERANCE_S, vehicle.clockToleranceS() + newsS / 2),
                vehicle.build());
    }
}
