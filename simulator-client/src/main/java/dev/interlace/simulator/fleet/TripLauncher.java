package dev.interlace.simulator.fleet;

import dev.interlace.sdk.Place;
import dev.interlace.sdk.TripRequest;
import dev.interlace.sdk.Vehicle;
import dev.interlace.simulator.demand.TripOrder;
import dev.interlace.simulator.demand.TripPlace;
import dev.interlace.simulator.demand.VehicleType;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Starts each trip when it is due, whatever became of those before it. It runs on the world's scheduler, so that
 * sampling and file writing do not hold up a join.
 */
final class TripLauncher {
    private static final double CLOCK_TOLERANCE_S = 0.05;
    private static final double REAL_CLOCK_TOLERANCE_S = 0.005;
    private static final double MAX_CLOCK_TOLERANCE_S = 2;

    /** One exchange leaves half its round trip in doubt: half the greatest latency, on average. */
    private static final double TOLERANCE_PER_LATENCY = 0.5;

    private static final double EMERGENCY_PRIORITY = 20;

    private final FleetContext context;
    private final World world;
    private final List<TripOrder> orders;
    private final double clockOffsetS;
    private final String idPrefix;
    private final SplittableRandom seeds;
    private final Queue<TripSampler> launched = new ConcurrentLinkedQueue<>();
    private int next;
    private volatile boolean done;

    TripLauncher(FleetContext context, List<TripOrder> orders, double clockOffsetS) {
        this.context = context;
        this.world = context.world();
        this.orders = orders;
        this.clockOffsetS = clockOffsetS;
        this.idPrefix = context.settings().idPrefix();
        this.seeds = new SplittableRandom(context.settings().seed());
    }

    void start() {
        world.after(0, () -> context.settings().script().start(context.stage()));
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
    TripSampler take() {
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
            launched.add(new TripSampler(order, launch(order), clockOffsetS));
        }
        world.after(waitS, this::launchNext);
    }

    /** Starts a trip at once, and keeps nothing of it. Call it on the scheduler. */
    SyntheticVehicle launch(TripOrder order) {
        SyntheticVehicle vehicle = new SyntheticVehicle(context, order, request(order), seeds.split());
        context.stage().enter(vehicle);
        return vehicle;
    }

    private TripRequest request(TripOrder order) {
        VehicleType type = order.type();
        Vehicle vehicle =
                VehicleDeclaration.of(type).clockToleranceS(clockToleranceS()).build();
        // A vehicle whose clock is ahead would otherwise leave before it is due.
        double marginS = context.settings().faults().affectClocks() ? clockToleranceS() : 0;
        List<Place> places =
                order.allPlaces().stream().map(place -> place(place, marginS)).toList();
        return TripRequest.builder(idPrefix + order.id(), vehicle)
                .origin(places.get(0))
                .destination(places.get(places.size() - 1))
                .via(places.subList(1, places.size() - 1))
                .earliestDepartureTimeS(order.departS() + clockOffsetS + marginS)
                .priority(type.vehicleClass().equals("emergency") ? EMERGENCY_PRIORITY : 1)
                .secret(newSecret())
                .keepsLimits()
                .departureSpeedMps(order.departSpeedMps())
                .build();
    }

    private Place place(TripPlace asked, double marginS) {
        Place place = asked.laneId() == null ? Place.edge(asked.edgeId()) : Place.lane(asked.laneId());
        place = asked.offsetM().isPresent() ? place.withOffsetM(asked.offsetM().getAsDouble()) : place;
        TripPlace.Stop stop = asked.stop();
        if (stop != null && stop.untilS().isPresent()) {
            place = place.withStopUntilTimeS(stop.untilS().getAsDouble() + clockOffsetS + marginS);
        }
        return stop == null ? place : place.withStopS(stop.durationS());
    }

    /** Not from the seed: two fleets with the same ids and seed must not take over each other's trips. */
    private static byte[] newSecret() {
        byte[] secret = new byte[16];
        ThreadLocalRandom.current().nextBytes(secret);
        return secret;
    }

    /** On a clock that is sped up, a round trip takes that much more of its time. */
    private double clockToleranceS() {
        double soundLinkS = Math.max(CLOCK_TOLERANCE_S, world.rate() * REAL_CLOCK_TOLERANCE_S);
        double latencyS = context.settings().faults().link().latencyS();
        return Math.min(MAX_CLOCK_TOLERANCE_S, soundLinkS + TOLERANCE_PER_LATENCY * latencyS);
    }
}
