package dev.interlace.simulator.fleet;

import static java.util.Objects.requireNonNull;

import dev.interlace.sdk.InterlaceClient;
import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Trip;
import dev.interlace.sdk.TripEnd;
import dev.interlace.sdk.TripListener;
import dev.interlace.sdk.TripRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle that tracks its plan perfectly, with a client and a stream of its own. It lives on the world's scheduler.
 * Another thread may ask for its plan and its end, and for the rest once it has seen that end.
 */
final class SyntheticVehicle implements TripListener {
    private static final double REPORT_INTERVAL_S = 1;
    private static final double NANOS_PER_S = 1e9;

    private final World world;
    private final LinkStatistics links;
    private final InterlaceClient client;
    private final Trip trip;
    private final long dueRealNanos;
    private final List<String> problems = new ArrayList<>();
    private @Nullable Plan previous;
    private int routeChanges;
    private int edgeChanges;
    private int trajectoryChanges;
    private volatile @Nullable TripEnd end;

    /** Starts the trip. Its listener cannot be called before this task of the scheduler is over. */
    SyntheticVehicle(World world, LinkStatistics links, TripRequest request, long seed) {
        // Timing from when the join was due, not from now, keeps a stalled fleet from flattering the server.
        double lateS = world.nowS() - request.earliestDepartureTimeS().orElseThrow();
        this.dueRealNanos = System.nanoTime() - (long) (Math.max(0, lateS) / world.rate() * NANOS_PER_S);
        this.world = world;
        this.links = links;
        this.client = world.newClient()
                .jitterSeed(seed)
                .roundTripListener(links::recordPing)
                .build();
        this.trip = client.startTrip(request, this);
    }

    /** The plan in force, unless it is from a server that started afresh, whose instants mean nothing to this run. */
    Optional<Plan> plan() {
        return trip.plan().filter(plan -> plan.clock().id().equals(world.clockId()));
    }

    @Nullable
    TripEnd end() {
        return end;
    }

    /** Stops waiting for the server. */
    void giveUp() {
        client.close();
    }

    PlanChanges changes() {
        return new PlanChanges(trajectoryChanges, routeChanges, edgeChanges);
    }

    List<String> problems() {
        return problems;
    }

    @Override
    public void onRouteChange(Plan plan) {
        if (hasLeft()) {
            routeChanges++;
            edgeChanges += requireNonNull(previous).edgeIds().equals(plan.edgeIds()) ? 0 : 1;
        }
    }

    @Override
    public void onTrajectoryUpdate(Plan plan) {
        if (previous == null) {
            links.recordJoin(System.nanoTime() - dueRealNanos);
            reportLater();
        } else if (hasLeft()) {
            trajectoryChanges++;
        }
        previous = plan;
    }

    @Override
    public void onLinkRestored() {
        links.recordReconnect();
    }

    @Override
    public void onProblem(String detail) {
        problems.add(detail);
    }

    @Override
    public void onEnd(TripEnd tripEnd) {
        client.close();
        end = tripEnd;
    }

    private boolean hasLeft() {
        return previous != null && previous.clock().nowS() >= previous.departureTimeS();
    }

    /** Each vehicle keeps its own beat, so that a large fleet's reports come evenly and not in bursts. */
    private void reportLater() {
        world.scheduler().schedule(this::report, (long) (REPORT_INTERVAL_S / world.rate() * NANOS_PER_S));
    }

    private void report() {
        if (end == null) {
            trip.setpoint().ifPresent(now -> trip.reportPosition(now.timeS(), now.xM(), now.yM(), now.speedMps()));
            reportLater();
        }
    }
}
