package dev.interlace.server.rpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.interlace.server.codec.TripCodec;
import dev.interlace.server.maps.Grid;
import dev.interlace.server.members.Arrival;
import dev.interlace.server.members.Delivery;
import dev.interlace.server.members.Greeting;
import dev.interlace.server.members.Seen;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Point;
import dev.interlace.server.stored.Trip;
import dev.interlace.server.timetable.Plan;
import dev.interlace.v1.Arrived;
import dev.interlace.v1.ClockReply;
import dev.interlace.v1.ClockRequest;
import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.DriveResponse;
import dev.interlace.v1.Halt;
import dev.interlace.v1.Join;
import dev.interlace.v1.PositionReport;
import dev.interlace.v1.RouterServiceGrpc;
import dev.interlace.v1.StopOrder;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.Status;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.grpc.stub.BlockingClientCall;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A member's streams across a change of leader, with the leaders played by the test. */
@Timeout(30)
class StreamHolderTest {
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
    private final Network network = new Grid(2, 2).build();
    private final StreamHolder holder = new StreamHolder(network, thread, () -> Unavailable.because("no leader"));
    private Server server;
    private ManagedChannel channel;
    private Leader first;
    private BlockingClientCall<DriveRequest, DriveResponse> vehicle;

    private final class Leader {
        final BlockingQueue<Arrival> heard = new LinkedBlockingQueue<>();
        final StreamHolder.Uplink uplink;

        Leader(double lastStoredS, double nowS) throws Exception {
            uplink = new StreamHolder.Uplink(
                    Greeting.newBuilder()
                            .setLastStoredS(lastStoredS)
                            .setPlanningSinceS(nowS)
                            .build(),
                    new Batches<>(thread, heard::addAll));
            ClockReply reading = ClockReply.newBuilder()
                    .setClockId("one")
                    .setRate(1)
                    .setServerTimeS(nowS)
                    .build();
            thread.submit(() -> holder.onReading(uplink, reading, System.nanoTime()))
                    .get();
        }

        DriveRequest next() throws Exception {
            Arrival arrival = heard.take();
            return arrival.hasRequest() ? DriveRequest.parseFrom(arrival.getRequest()) : next();
        }

        void die() throws Exception {
            thread.submit(() -> holder.onLost(uplink)).get();
        }
    }

    @BeforeEach
    void join() throws Exception {
        String name = InProcessServerBuilder.generateName();
        server = InProcessServerBuilder.forName(name)
                .directExecutor()
                .addService(holder)
                .build()
                .start();
        channel = InProcessChannelBuilder.forName(name).build();
        first = new Leader(0, 10);
        vehicle = RouterServiceGrpc.newBlockingV2Stub(channel).drive();
        send(Requests.request(Requests.join("van").setHaltNumber(0)));
    }

    @AfterEach
    void stop() {
        channel.shutdownNow();
        server.shutdownNow();
        thread.shutdownNow();
    }

    private void send(DriveRequest request) throws Exception {
        vehicle.write(request);
        assertThat(first.next().getMessageCase()).isEqualTo(request.getMessageCase());
    }

    private static DriveRequest halt(long number, long version) {
        return DriveRequest.newBuilder()
                .setHalt(Halt.newBuilder().setNumber(number).setHeldVersion(version))
                .build();
    }

    private void askTime() throws Exception {
        vehicle.write(DriveRequest.newBuilder()
                .setClock(ClockRequest.getDefaultInstance())
                .build());
        assertThat(vehicle.read().hasClock()).isTrue();
    }

    private Leader successorOfALiveStream() throws Exception {
        first.die();
        askTime();
        askTime();
        return new Leader(10, 50);
    }

    @Test
    void theSuccessorGetsTheHeldVersionAndTheHaltInForce() throws Exception {
        send(Requests.accept(7));
        send(halt(1, 7));

        Leader second = successorOfALiveStream();

        Join join = second.next().getJoin();
        assertThat(List.of(join.getHeldVersion(), join.getHaltNumber())).containsExactly(7L, 1L);
        assertThat(join.getClockReplyTimeS()).isEqualTo(50);
        assertThat(second.next()).isEqualTo(halt(1, 7));
    }

    @Test
    void aHaltThatALaterPlanHasEndedIsNotRepeated() throws Exception {
        send(halt(1, 7));
        send(Requests.accept(9));

        Leader second = successorOfALiveStream();
        vehicle.write(Requests.accept(9));

        assertThat(second.next().getJoin().getHeldVersion()).isEqualTo(9);
        assertThat(second.next()).isEqualTo(Requests.accept(9));
    }

    @Test
    void anOrderThatTheVehicleMayBeObeyingCannotBeWithdrawn() throws Exception {
        send(Requests.accept(7));
        Delivery order = Delivery.newBuilder()
                .setStream(1)
                .setResponse(DriveResponse.newBuilder()
                        .setStop(StopOrder.newBuilder().setNumber(1)))
                .build();
        thread.submit(() -> holder.onDeliveries(first.uplink, List.of(order))).get();
        assertThat(vehicle.read().hasStop()).isTrue();

        assertThat(successorOfALiveStream().next().getJoin().hasHaltNumber()).isFalse();
    }

    /** Its one late request proves nothing, as the vehicle may never have heard the reply. */
    @Test
    void aStreamThatItsVehicleMayHaveLeftIsEndedAndNotResumed() throws Exception {
        send(halt(1, 7));
        askTime();
        first.die();

        Leader second = new Leader(45, 50);
        askTime();

        assertThatThrownBy(vehicle::read).hasMessageContaining("no leader");
        assertThat(second.heard).isEmpty();
    }

    /** The leader would count the resumption as a sign of life. */
    @Test
    void theStreamOfAVehicleThatHasFallenSilentIsNotResumedAtTheSameLeader() throws Exception {
        send(Requests.accept(7));
        askTime();
        askTime();
        first.die();

        Leader again = new Leader(0, 11);

        assertThatThrownBy(vehicle::read).hasMessageContaining("no leader");
        assertThat(again.heard).isEmpty();
    }

    @Test
    void aFloodOfLargeMessagesEndsItsStream() throws Exception {
        for (int i = 0; i < 3; i++) {
            vehicle.write(Requests.request(Requests.join("x".repeat(100_000))));
        }

        assertThatThrownBy(vehicle::read).hasMessageContaining("RESOURCE_EXHAUSTED");
    }

    @Test
    void aVehicleWithNoPlanIsLeftToJoinAgainItself() throws Exception {
        first.die();

        assertThatThrownBy(vehicle::read)
                .extracting(e -> Status.fromThrowable(e).getCode())
                .isEqualTo(Status.Code.UNAVAILABLE);
    }

    @Test
    void anArrivalBetweenTwoLeadersIsDeliveredAfterItsVehicleHasGone() throws Exception {
        send(Requests.accept(7));
        first.die();
        vehicle.write(DriveRequest.newBuilder()
                .setArrived(Arrived.newBuilder().setHeldVersion(7))
                .build());
        vehicle.halfClose();
        assertThatThrownBy(vehicle::read).hasMessageContaining("ABORTED");
        thread.submit(holder::turnAllAway).get();

        Leader second = new Leader(45, 50);

        assertThat(second.next().hasJoin()).isTrue();
        assertThat(second.next().hasArrived()).isTrue();
    }

    /** The car has left at time 5, and the leader's clock read 10 when the test began. */
    private Plan expectAPlan() throws Exception {
        Plan plan = VehicleLinkTest.plan(network, 5);
        expect(TripCodec.writeDriven(plan));
        return plan;
    }

    private void expect(Trip trip) throws Exception {
        Delivery delivery = Delivery.newBuilder().setStream(1).setExpected(trip).build();
        thread.submit(() -> holder.onDeliveries(first.uplink, List.of(delivery)))
                .get();
    }

    private Arrival report(Leader to, Plan plan, double ageS, double behindM) throws Exception {
        double timeS = holder.earliestS() - ageS;
        Point place = plan.route().pointAt(plan.trajectory().stateAt(timeS).positionM() - behindM);
        vehicle.write(DriveRequest.newBuilder()
                .setPosition(PositionReport.newBuilder()
                        .setMeasuredTimeS(timeS)
                        .setXM(place.x())
                        .setYM(place.y()))
                .build());
        return to.heard.take();
    }

    @Test
    void ofAReportThatIsAsExpectedTheLeaderHearsOnlyTheTimeAndThePlace() throws Exception {
        Plan plan = expectAPlan();
        double beforeS = holder.earliestS();

        Seen seen = report(first, plan, 0, 0).getSeen();

        assertThat(seen.getTimeS()).isBetween(beforeS, holder.earliestS());
        assertThat(seen.getConfirmedM())
                .isBetween(
                        plan.trajectory().stateAt(beforeS).positionM(),
                        plan.trajectory().stateAt(seen.getTimeS()).positionM());
    }

    @ParameterizedTest
    @CsvSource({"0, 3", "2.5, 0", "-2, 0", "0, NaN"})
    void aReportThatIsOffThePlanMisdatedOrFlawedGoesToTheLeaderWhole(double ageS, double behindM) throws Exception {
        assertThat(report(first, expectAPlan(), ageS, behindM).hasRequest()).isTrue();
    }

    @Test
    void aPlanThatIsTakenBackExcusesNoReport() throws Exception {
        Plan plan = expectAPlan();
        expect(Trip.getDefaultInstance());

        assertThat(report(first, plan, 0, 0).hasRequest()).isTrue();
    }

    @Test
    void aNewLeaderGetsEveryReport() throws Exception {
        send(Requests.accept(7));
        Plan plan = expectAPlan();
        first.die();
        askTime();
        askTime();
        Leader second = new Leader(10, 15);
        assertThat(second.next().hasJoin()).isTrue();

        assertThat(report(second, plan, 0, 0).hasRequest()).isTrue();
    }
}
