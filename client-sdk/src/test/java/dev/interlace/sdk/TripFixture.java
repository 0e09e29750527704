package dev.interlace.sdk;

import dev.interlace.v1.DriveResponse;
import dev.interlace.v1.EndReason;
import dev.interlace.v1.Plan;
import dev.interlace.v1.StopLimit;
import dev.interlace.v1.StopReason;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A client and a scripted server over in-process gRPC, on one thread in manual time. */
abstract class TripFixture implements TripListener {
    final ManualScheduler time = new ManualScheduler();
    final ScriptedServer server = new ScriptedServer(time);
    final List<String> events = new ArrayList<>();
    final List<Duration> roundTrips = new ArrayList<>();
    InterlaceClient client;

    private Server grpcServer;
    private ManagedChannel channel;

    @BeforeEach
    void connect() throws IOException {
        String name = InProcessServerBuilder.generateName();
        grpcServer = InProcessServerBuilder.forName(name)
                .executor(task -> time.schedule(task, 0))
                .addService(server)
                .build()
                .start();
        channel = InProcessChannelBuilder.forName(name).directExecutor().build();
        client = InterlaceClient.forChannel(channel)
                .scheduler(time)
                .jitterSeed(1)
                .roundTripListener(roundTrips::add)
                .build();
    }

    @AfterEach
    void disconnect() {
        channel.shutdownNow();
        grpcServer.shutdownNow();
    }

    static TripRequest.Builder request() {
        return request(Plans.CAR);
    }

    static TripRequest.Builder request(Vehicle vehicle) {
        return TripRequest.builder("car", vehicle).origin(Place.edge("a")).destination(Place.edge("b"));
    }

    Trip start(TripRequest.Builder request) {
        Trip trip = client.startTrip(request.build(), this);
        time.advance(0);
        return trip;
    }

    /** A trip that holds the steady plan from 1 s to 21 s. It is 0 s, and nothing has been noted yet. */
    Trip startPlanned() {
        return startHolding(Plans.CAR, Plans.steady(1));
    }

    /** The same for the steered car, on a straight path. */
    Trip startSteered() {
        return startHolding(SteeredPlans.CAR, SteeredPlans.straight(1));
    }

    private Trip startHolding(Vehicle vehicle, Plan.Builder plan) {
        Trip trip = start(request(vehicle));
        send(plan);
        server.heard();
        events.clear();
        return trip;
    }

    void send(Plan.Builder plan) {
        server.send(plan);
        time.advance(0);
    }

    void remind(Plan.Builder plan) {
        server.send(DriveResponse.newBuilder().setReminder(plan));
        time.advance(0);
    }

    /** An order with a limit for version 1. */
    static dev.interlace.v1.StopOrder.Builder order(long number, double limitM) {
        return dev.interlace.v1.StopOrder.newBuilder()
                .setNumber(number)
                .setReason(StopReason.STOP_REASON_BLOCKED)
                .addLimits(StopLimit.newBuilder().setVersion(1).setPositionM(limitM));
    }

    void send(dev.interlace.v1.StopOrder.Builder order) {
        server.send(DriveResponse.newBuilder().setStop(order));
        time.advance(0);
    }

    void end(EndReason reason) {
        server.end(reason);
        time.advance(0);
    }

    static double positionM(Trip trip, double timeS) {
        return trip.setpointAt(timeS).orElseThrow().positionM();
    }

    @Override
    public void onStopOrder(StopOrder order) {
        events.add("stop " + order + (order.isDanger() ? " danger" : "") + (order.isInTime() ? "" : " late"));
    }

    @Override
    public void onOffPlan(Deviation deviation) {
        events.add("off plan at " + deviation.measurement().timeS());
    }

    @Override
    public void onWaiting(String detail) {
        events.add("waiting: " + detail);
    }

    @Override
    public void onClockUnreliable(double errorS) {
        events.add("unreliable");
    }

    @Override
    public void onClockReliable() {
        events.add("reliable");
    }

    @Override
    public void onRouteChange(dev.interlace.sdk.Plan plan) {
        events.add("route " + plan.edgeIds());
    }

    @Override
    public void onTrajectoryUpdate(dev.interlace.sdk.Plan plan) {
        events.add("trajectory " + plan.version());
    }

    @Override
    public void onLinkLost(String cause) {
        events.add("lost");
    }

    @Override
    public void onLinkRestored() {
        events.add("restored");
    }

    @Override
    public void onProblem(String detail) {
        events.add("problem");
    }

    @Override
    public void onEnd(TripEnd end) {
        events.add("end " + end.reason());
    }
}
