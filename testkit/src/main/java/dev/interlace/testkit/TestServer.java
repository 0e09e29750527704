package dev.interlace.testkit;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import dev.interlace.sdk.InterlaceClient;
import dev.interlace.sdk.Measurement;
import dev.interlace.sdk.Setpoint;
import dev.interlace.sdk.TripRequest;
import dev.interlace.sdk.Vehicle;
import dev.interlace.server.app.PlannerServices;
import dev.interlace.server.app.PlanningCore;
import dev.interlace.server.dispatch.DispatchSettings;
import dev.interlace.server.embedded.EmbeddedServer;
import dev.interlace.server.input.InputException;
import dev.interlace.server.maps.Grid;
import dev.interlace.server.maps.MapFile;
import dev.interlace.server.maps.Netconvert;
import dev.interlace.server.network.Network;
import dev.interlace.server.routing.RoutingSettings;
import dev.interlace.server.rpc.ServerClock;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * The real server, inside a test, with a clock that moves only in {@link #advance}. It opens no port and writes no
 * file, and the same calls give the same plans.
 *
 * <pre>{@code
 * try (TestServer server = TestServer.onGrid(3, 3);
 *         InterlaceClient client = server.newClient().build()) {
 *     Trip trip = client.startTrip(request, listener);
 *     server.advance(Duration.ofSeconds(10));
 *     Setpoint setpoint = trip.setpoint().orElseThrow();
 * }
 * }</pre>
 *
 * <p>Use it, its clients and their trips on the thread that made it. Listeners run on that thread too, inside {@link
 * #advance} and the operator's calls, and may not make those calls themselves. That, another thread, and use after
 * {@link #close} each give an {@link IllegalStateException}.
 */
public final class TestServer implements AutoCloseable {
    private final Thread owner = Thread.currentThread();
    private final EmbeddedServer server;
    private final BreakableLink link;
    private final Operator operator;
    private final RandomTraffic traffic;
    private long clients;
    private boolean running;
    private boolean closed;

    private TestServer(Network network, DispatchSettings settings) {
        PlanningCore core = PlanningCore.on(network, RoutingSettings.DEFAULT);
        PlannerServices.Rules rules = PlannerServices.Rules.embedded(settings);
        server = new EmbeddedServer((loop, builder) ->
                new PlannerServices(core, rules, ServerClock.inMemory(loop, 1), null).addTo(builder));
        link = new BreakableLink(server::newChannel);
        operator = new Operator(server);
        traffic = new RandomTraffic(server, network);
    }

    /**
     * Starts a server on the built-in grid, whose intersections are 200 m apart. {@code x2y3} is the one in column 2
     * and row 3, counted from 1 in the south-west, and the edge from there to the east is {@code x2y3-x3y3}. Roads lead
     * in from, and out to, dead ends such as {@code x0y1}.
     *
     * @throws IllegalArgumentException unless both numbers are from 1 to 200
     */
    public static TestServer onGrid(int columns, int rows) {
        return new TestServer(new Grid(columns, rows).build(), DispatchSettings.DEFAULT);
    }

    /** Like {@link #onGrid}, under confirmed separation. Its trips need {@link TripRequest.Builder#keepsLimits()}. */
    public static TestServer confirmedOnGrid(int columns, int rows) {
        return new TestServer(new Grid(columns, rows).build(), DispatchSettings.CONFIRMED);
    }

    /**
     * Starts a server on a map file, as {@code interlace serve --net} would.
     *
     * @throws IllegalArgumentException if the file cannot be used; the message names the place and the cause
     */
    public static TestServer onMap(Path file) {
        return new TestServer(read(file), DispatchSettings.DEFAULT);
    }

    /** Like {@link #onMap}, under confirmed separation. Its trips need {@link TripRequest.Builder#keepsLimits()}. */
    public static TestServer confirmedOnMap(Path file) {
        return new TestServer(read(file), DispatchSettings.CONFIRMED);
    }

    private static Network read(Path file) {
        try {
            return MapFile.read(file, new Netconvert(System.getenv(), false), converted -> {})
                    .network();
        } catch (InputException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /** Starts building a client of this server, on its clock. Leave the builder's scheduler as it is. */
    public InterlaceClient.Builder newClient() {
        checkUsable();
        return InterlaceClient.forChannel(link)
                .scheduler(new EmbeddedScheduler(server))
                .jitterSeed(clients++);
    }

    /** The server's clock, which starts at 0. */
    public double nowS() {
        return server.nowS();
    }

    /**
     * Moves the clock on, and does all that the server and the clients have to do until then. Messages and planning
     * take no time, so {@link Duration#ZERO} is enough to have a request answered.
     *
     * @throws IllegalArgumentException if the duration is negative
     */
    public void advance(Duration duration) {
        checkArgument(!duration.isNegative(), "time cannot advance by %s", duration);
        run(() -> server.runFor(TimeUnit.NANOSECONDS.convert(duration)));
    }

    /**
     * Adds ideal cars, 5 m by 1.8 m, that drive between random edges and follow their plans exactly.
     * They are named {@code traffic-1},
     * {@code traffic-2} and so on, and ask to leave at random instants within the duration from now.
     *
     * @param seed decides the edges and the instants
     * @throws IllegalArgumentException if the number or the duration is negative
     * @throws IllegalStateException if no edge of the map leads a car to another
     */
    public void addTraffic(int cars, Duration within, long seed) {
        addTraffic(Vehicle.builder().build(), cars, within, seed);
    }

    /**
     * Like {@link #addTraffic(int, Duration, long)}, with vehicles of any kind, such as {@link Vehicle#bus()}. A trip
     * that the server refuses, as for a turn that the build cannot make, never enters the road.
     *
     * @throws IllegalArgumentException if the number or the duration is negative, or the vehicle's class is unknown
     * @throws IllegalStateException if no edge of the map leads that class to another
     */
    public void addTraffic(Vehicle vehicle, int count, Duration within, long seed) {
        checkUsable();
        checkArgument(count >= 0 && !within.isNegative(), "cannot add %s vehicles within %s", count, within);
        traffic.add(vehicle, count, TimeUnit.NANOSECONDS.convert(within), seed);
    }

    /**
     * The shortest distance from a body to any of the traffic as it is now: 0 in a collision, and infinite on an empty
     * road. Give it where your model really is, and not what its sensors say.
     *
     * @throws IllegalArgumentException if the measurement has no heading
     */
    public double gapToTrafficM(Vehicle vehicle, Measurement body) {
        checkUsable();
        checkArgument(body.headingRad().isPresent(), "a body cannot be placed without its heading");
        return traffic.gapM(
                new Outline(vehicle, body.xM(), body.yM(), body.headingRad().getAsDouble()));
    }

    /** Where the vehicles of {@link #addTraffic} are now, for those on the road. */
    public List<Setpoint> traffic() {
        checkUsable();
        return traffic.setpoints();
    }

    /**
     * As the operator, lets no more vehicles onto an edge. Those on it or too near to stop drive through, and the
     * others are re-routed or wait.
     *
     * @throws IllegalArgumentException if the map has no such edge
     */
    public void closeEdge(String edgeId) {
        run(() -> operator.close(edgeId));
    }

    /**
     * As the operator, opens an edge again.
     *
     * @throws IllegalArgumentException if the map has no such edge
     */
    public void openEdge(String edgeId) {
        run(() -> operator.open(edgeId));
    }

    /**
     * As the operator, lets no more vehicles onto one lane. Those on it or too near to change lanes drive through.
     *
     * @throws IllegalArgumentException if the map has no such lane
     */
    public void closeLane(String laneId) {
        run(() -> operator.closeLane(laneId));
    }

    /**
     * As the operator, opens a lane again.
     *
     * @throws IllegalArgumentException if the map has no such lane
     */
    public void openLane(String laneId) {
        run(() -> operator.openLane(laneId));
    }

    /**
     * As the operator, says that a stopped vehicle is off the road, as after a tow. That ends its trip.
     *
     * @throws IllegalArgumentException if the vehicle is on no trip, or is driving
     */
    public void clearVehicle(String vehicleId) {
        run(() -> operator.clear(vehicleId));
    }

    /**
     * Breaks the streams of every client from {@link #newClient}, and fails their new ones until {@link #restoreLink}.
     * Traffic and the operator keep their links. Repeats do nothing.
     */
    public void breakLink() {
        checkUsable();
        link.cut();
    }

    /** Lets the clients through again. They reconnect by themselves as time advances. Repeats do nothing. */
    public void restoreLink() {
        checkUsable();
        link.restore();
    }

    /** Stops the server and its traffic. Repeats do nothing. */
    @Override
    public void close() {
        if (!closed) {
            checkUsable();
            closed = true;
            link.cut();
            server.close();
        }
    }

    /** Tasks must run one at a time, so none may be run from inside another. */
    private void run(Runnable tasks) {
        checkUsable();
        checkState(!running, "a listener cannot advance time or act as the operator; do that in the test itself");
        running = true;
        try {
            tasks.run();
        } finally {
            running = false;
        }
    }

    private void checkUsable() {
        checkState(owner.equals(Thread.currentThread()), "use the server on the thread that made it");
        checkState(!closed, "the server is closed");
    }
}
