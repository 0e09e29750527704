package dev.interlace.simulator.demand;

/**
 * A vehicle's body and limits.
 *
 * @param vehicleClass SUMO's name for the class, which decides the lanes that it may use
 * @param maxDecelerationMps2 a positive number
 * @param minGapM free ground kept ahead at a standstill
 */
public record VehicleType(
        String id,
        String vehicleClass,
        double lengthM,
        double widthM,
        double maxSpeedMps,
        double maxAccelerationMps2,
        double maxDecelerationMps2,
        double minGapM,
        double reactionTimeS) {}
