package dev.interlace.simulator.fleet;

import java.util.List;
import org.HdrHistogram.Histogram;

/** Adds a run up into its {@link Summary}. */
final class SummaryBuilder implements FleetObserver {
    /** To three digits, in memory that does not grow with the number of trips. */
    private final Histogram delaysMs = new Histogram(3);

    private double totalTripS;
    private double totalDelayS;
    private double totalEnergyM2ps3;
    private PlanChanges changes = PlanChanges.NONE;
    private long cubicLegs;
    private long fallbackLegs;
    private int refused;
    private int towed;
    private int collisions;
    private int unavoidableCollisions;
    private int peakVehicles;
    private double worstAlongM;
    private double worstAcrossM;

    @Override
    public void onStep(double timeS, List<Sample> samples) {
        peakVehicles = Math.max(peakVehicles, samples.size());
        for (Sample sample : samples) {
            worstAlongM = Math.max(worstAlongM, Math.abs(sample.error().aheadM()));
            worstAcrossM = Math.max(worstAcrossM, sample.error().acrossM());
        }
    }

    @Override
    public void onCollision(double timeS, String tripId, String otherTripId) {
        collisions++;
    }

    @Override
    public void onUnavoidableCollision(double timeS, String tripId, String otherTripId, Excuse excuse) {
        unavoidableCollisions++;
    }

    @Override
    public void onTowed(String tripId) {
        towed++;
    }

    @Override
    public void onFinished(FinishedTrip trip) {
        delaysMs.recordValue(Math.max(0, Math.round(1000 * trip.delayS())));
        totalTripS += trip.tripS();
        totalDelayS += trip.delayS();
        totalEnergyM2ps3 += trip.energyM2ps3();
        changes = changes.plus(trip.changes());
        cubicLegs += Math.round(trip.plan().diagnostics().getOrDefault("cubic_legs", 0.0));
        fallbackLegs += Math.round(trip.plan().diagnostics().getOrDefault("fallback_legs", 0.0));
    }

    @Override
    public void onRefused(String tripId, String cause) {
        refused++;
    }

    Summary summary(int trips, LinkStatistics links) {
        int finished = (int) delaysMs.getTotalCount();
        return new Summary(
                trips,
                finished,
                refused,
                towed,
                collisions,
                unavoidableCollisions,
                links.stopOrders(),
                links.limitStops(),
                totalTripS / finished,
                totalDelayS / finished,
                finished == 0 ? Double.NaN : delaysMs.getValueAtPercentile(99) / 1000.0,
                totalEnergyM2ps3 / finished,
                changes,
                cubicLegs,
                fallbackLegs,
                peakVehicles,
                worstAlongM,
                worstAcrossM,
                links.reconnects(),
                links.joinMs(50),
                links.joinMs(99),
                links.pingMs(99));
    }
}
