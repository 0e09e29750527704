package dev.interlace.simulator.fleet;

import dev.interlace.sdk.TripRequest;
import dev.interlace.sdk.Vehicle;
import dev.interlace.simulator.demand.TripOrder;
import dev.interlace.simulator.demand.VehicleType;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * Starts each trip when it is due, whatever became of those before it. It runs on the world's scheduler, so that
 * sampling and file writing do not hold up a join.
 */
final class Launcher {
    private static final double CLOCK_TOLERANCE_S = 0.05;
    private static final double REAL_CLOCK_TOLERANCE_S = 0.005;
    private static final double MAX_CLOCK_TOLERANCE_S = 2;

    private final World world;
    private final LinkStatistics links;
    private final List<TripOrder> orders;
    private final double clockOffsetS;
    private final String idPrefix;
    private final SplittableRandom seeds;
    private final Queue<TripWatch> launched = new ConcurrentLinkedQueue<>();
    private int next;
    private volatile boolean done;

    Launcher(World world, LinkStatistics links, List<TripOrder> orders, double clockOffsetS, Fleet.Settings settings) {
        this.world = world;
        this.links = links;
        this.orders = orders;
        this.clockOffsetS = clockOffsetS;
        this.idPrefix = settings.idPrefix();
        this.seeds = new SplittableRandom(settings.seed());
    }

    void start() {
        world.scheduler().schedule(this::launchNext, 0);
    }

    /** Launches no more. This takes effect on the scheduler, so that no trip is launched after {@link #isDone()}. */
    void stop() {
        world.scheduler().schedule(() -> done = true, 0);
    }

    /** Whether every trip that will ever be launched has been taken. */
    boolean isDone() {
        return done && launched.isEmpty();
    }

    /** The next launched trip, in the demand's order. It is here before it can have a plan. Safe from any thread. */
    @Nullable
    TripWatch take() {
        return launched.poll();
    }

    private void launchNext() {
        if (done || next == orders.size()) {
            done = true;
            return;
        }
        TripOrder order = orders.get(next);
        double waitS = Math.max(0, order.departS() + clockOffsetS - world.nowS());
        if (waitS == 0) {
            next++;
            SyntheticVehicle vehicle = new SyntheticVehicle(world, links, request(order), seeds.nextLong());
            launched.add(new TripWatch(order, vehicle, clockOffsetS));
        }
        world.scheduler().schedule(this::launchNext, (long) Math.ceil(waitS / world.rate() * 1e9));
    }

    private TripRequest request(TripOrder order) {
        VehicleType type = order.type();
        Vehicle vehicle = Vehicle.builder()
                .vehicleClass(type.vehicleClass())
                .lengthM(type.lengthM())
                .widthM(type.widthM())
                .maxSpeedMps(type.maxSpeedMps())
                .maxAccelerationMps2(type.maxAccelerationMps2())
                .maxDecelerationMps2(type.maxDecelerationMps2())
                .minGapM(type.minGapM())
                .reactionTimeS(type.reactionTimeS())
                .clockToleranceS(clockToleranceS())
                .build();
        return TripRequest.builder(idPrefix + order.id(), vehicle)
                .originEdgeId(order.fromEdge())
                .destinationEdgeId(order.toEdge())
                .viaEdgeIds(order.viaEdges())
                .earliestDepartureTimeS(order.departS() + clockOffsetS)
                .departureSpeedMps(order.departSpeedMps())
                .build();
    }

    /** On a clock that is sped up, a round trip takes that much more of its time. */
    private double clockToleranceS() {
        return Math.min(MAX_CLOCK_TOLERANCE_S, Math.max(CLOCK_TOLERANCE_S, world.rate() * REAL_CLOCK_TOLERANCE_S));
    }
}
