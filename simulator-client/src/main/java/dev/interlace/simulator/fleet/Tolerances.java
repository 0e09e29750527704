package dev.interlace.simulator.fleet;

import dev.interlace.sdk.Vehicle;

/** How far from its setpoint the server allows a vehicle to be. */
record Tolerances(double alongM, double acrossM) {
    /** What plan.proto states for a vehicle with no build. */
    private static final Tolerances IDEAL = new Tolerances(0.5, 0.15);

    static Tolerances of(Vehicle vehicle) {
        return vehicle.steeredBuild()
                .map(build -> new Tolerances(build.toleranceAlongM(), build.toleranceAcrossM()))
                .orElse(IDEAL);
    }

    /** The hardest that the vehicle says it can brake. */
    static double hardestBrakingMps2(Vehicle vehicle) {
        double ordinaryMps2 = vehicle.maxDecelerationMps2();
        return vehicle.steeredBuild()
                .map(build -> build.emergencyDecelerationMps2().orElse(ordinaryMps2))
                .orElse(ordinaryMps2);
    }
}
