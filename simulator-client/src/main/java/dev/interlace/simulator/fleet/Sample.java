package dev.interlace.simulator.fleet;

import dev.interlace.simulator.demand.TripOrder;

/**
 * One vehicle on the road at one instant.
 *
 * @param xM with yM, the middle of the front bumper
 * @param headingRad of the body, anticlockwise from east
 */
public record Sample(
        TripOrder order,
        double xM,
        double yM,
        double headingRad,
        double speedMps,
        String laneId,
        double lanePositionM,
        TrackingError error) {}
