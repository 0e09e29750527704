package dev.interlace.simulator.fleet;

/**
 * A run in figures, all measured at the vehicles. A mean or percentile of nothing is NaN.
 *
 * @param trips every trip of the demand: finished, refused, towed or none of these
 * @param collisions pairs of vehicles whose bodies ever overlapped, but for the unavoidable ones
 * @param worstAlongM with worstAcrossM, the largest {@link TrackingError} in any sample
 */
public record Summary(
        int trips,
        int finished,
        int refused,
        int towed,
        int collisions,
        int unavoidableCollisions,
        long stopOrders,
        long limitStops,
        double meanTripS,
        double meanDelayS,
        double p99DelayS,
        double meanEnergyM2ps3,
        PlanChanges changes,
        long cubicLegs,
        long fallbackLegs,
        int peakVehicles,
        double worstAlongM,
        double worstAcrossM,
        long reconnects,
        double joinP50Ms,
        double joinP99Ms,
        double pingP99Ms) {

    public int unfinished() {
        return trips - finished - refused - towed;
    }

    public boolean isSound() {
        return collisions == 0 && unfinished() == 0;
    }
}
