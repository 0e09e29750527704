package dev.interlace.server.rpc;

import static dev.interlace.server.rpc.Requests.accept;
import static dev.interlace.server.rpc.Requests.join;
import static dev.interlace.server.rpc.Requests.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.FieldDescriptor;
import dev.interlace.server.app.PlannerServices;
import dev.interlace.server.app.PlanningOptions;
import dev.interlace.server.testing.ManualLoop;
import dev.interlace.v1.Arrived;
import dev.interlace.v1.Build;
import dev.interlace.v1.Cancel;
import dev.interlace.v1.ClearVehicleRequest;
import dev.interlace.v1.ClockRequest;
import dev.interlace.v1.CloseEdgeRequest;
import dev.interlace.v1.CoordinatorServiceGrpc;
import dev.interlace.v1.DescribeNetworkRequest;
import dev.interlace.v1.DescribeNetworkResponse;
import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.DriveResponse;
import dev.interlace.v1.EndReason;
import dev.interlace.v1.FollowRequest;
import dev.interlace.v1.FollowResponse;
import dev.interlace.v1.GetIntersectionRequest;
import dev.interlace.v1.Halt;
import dev.interlace.v1.Join;
import dev.interlace.v1.ListBlockedPlacesRequest;
import dev.interlace.v1.OperatorServiceGrpc;
import dev.interlace.v1.Plan;
import dev.interlace.v1.PositionReport;
import dev.interlace.v1.RouterServiceGrpc;
import dev.interlace.v1.Subscribe;
import dev.interlace.v1.TripEnded;
import dev.interlace.v1.Unsubscribe;
import dev.interlace.v1.Vehicle;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Server;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.grpc.internal.testing.StreamRecorder;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Both services over gRPC in process, on the built-in grid, in manual time. */
class ServicesTest {
    private final ManualLoop loop = new ManualLoop();
    private Server server;
    private ManagedChannel channel;

    private final class Drive {
        private final StreamRecorder<DriveResponse> received = StreamRecorder.create();
        private final StreamObserver<DriveRequest> requests =
                RouterServiceGrpc.newStub(channel).drive(received);

        /** Returns the last message received once the server has dealt with this one. */
        DriveResponse send(DriveRequest request) {
            requests.onNext(request);
            loop.runFor(0);
            return last();
        }

        DriveResponse last() {
            return received.getValues().get(received.getValues().size() - 1);
        }

        /** It says nothing on the way, so the server has called it silent by then. */
        void arrive(Plan plan) {
            loop.runUntil(plan.getArrivalTimeS());
            send(DriveRequest.newBuilder()
                    .setArrived(Arrived.newBuilder().setHeldVersion(plan.getVersion()))
                    .build());
            loop.runToEnd();
        }

        Plan start(Join.Builder join) {
            Plan plan = send(request(join)).getPlan();
            send(accept(plan.getVersion()));
            return plan;
        }
    }

    @BeforeEach
    void start() throws IOException {
        String name = InProcessServerBuilder.generateName();
        InProcessServerBuilder builder = InProcessServerBuilder.forName(name).executor(loop::execute);
        PlannerServices.create(new PlanningOptions(), loop, 1).addTo(builder);
        server = builder.build().start();
        channel = InProcessChannelBuilder.forName(name).directExecutor().build();
    }

    @AfterEach
    void stop() {
        channel.shutdownNow();
        server.shutdownNow();
    }

    @Test
    void aTripRunsFromTheClockExchangeToItsEnd() {
        Drive drive = new Drive();
        loop.runUntil(7);
        DriveResponse clock = drive.send(DriveRequest.newBuilder()
                .setClock(ClockRequest.newBuilder().setId(4))
                .build());
        Plan plan = drive.start(join("a"));
        drive.arrive(plan);

        assertThat(clock.getClock().getId()).isEqualTo(4);
        assertThat(clock.getClock().getServerTimeS()).isEqualTo(7);
        assertThat(plan.getEdgeIdsList()).containsExactly("x0y1-x1y1", "x1y1-x2y1");
        assertThat(plan.getPath().getXMList()).startsWith(7.2).endsWith(392.8);
        // 385.6 m less the car's length, at its top speed of 10 m/s.
        assertThat(plan.getFreeFlowDurationS()).isCloseTo(38.06, within(1e-9));
        assertThat(plan.getArrivalTimeS()).isCloseTo(7.02 + 38.06, within(1e-9));
        assertThat(drive.last().getEnded().getReason()).isEqualTo(EndReason.END_REASON_ARRIVED);
    }

    @Test
    void anImpossibleBuildIsRefusedByName() {
        for (FieldDescriptor field : Build.getDescriptor().getFields()) {
            for (double value : new double[] {Double.NaN, Double.POSITIVE_INFINITY, -1, 1e9}) {
                assertBuildRefused(build -> build.setField(field, value), "build." + field.getName());
            }
        }
        assertBuildRefused(Build.Builder::clearMaxJerkMps3, "build.max_jerk_mps3 is 0.0");
        assertBuildRefused(build -> build.setFrontOverhangM(2.2), "together exceed length_m");
        assertBuildRefused(build -> build.setWheelbaseM(1.2), "a quarter of length_m");
        assertBuildRefused(build -> build.setEmergencyDecelerationMps2(4), "must be from 4.5");
    }

    private void assertBuildRefused(Consumer<Build.Builder> spoil, String cause) {
        Join.Builder join = Requests.steeredJoin("a");
        spoil.accept(join.getVehicleBuilder().getBuildBuilder());
        assertRefused(join, EndReason.END_REASON_INVALID_REQUEST, cause);
    }

    @Test
    void onlyAVehicleWithABuildIsToldHowToSteer() {
        Plan steered = new Drive().start(Requests.steeredJoin("a").setDestination(Requests.edge("x1y1-x1y2")));

        assertThat(new Drive().start(join("b")).hasSteering()).isFalse();
        assertThat(steered.getSteering().getWheelbaseM()).isEqualTo(2.9);
        assertThat(steered.getSteering().getCurvaturePerMList())
                .hasSize(steered.getPath().getXMCount())
                .anyMatch(left -> left > 0.05);
        assertThat(steered.getSteering().getHeadingRad(0)).isCloseTo(0, within(1e-3));
        assertThat(steered.getSteering().getHeadingRad(steered.getPath().getXMCount() - 1))
                .isCloseTo(Math.PI / 2, within(1e-3));
    }

    @Test
    void everyImpossibleNumberOfAVehicleIsRefusedByName() {
        for (FieldDescriptor field : Vehicle.getDescriptor().getFields().subList(0, Vehicle.BUILD_FIELD_NUMBER - 1)) {
            for (double value : new double[] {Double.NaN, Double.POSITIVE_INFINITY, -1, 1e9}) {
                Join.Builder join = join("a");
                join.getVehicleBuilder()
                        .setField(field, field.getType() == FieldDescriptor.Type.STRING ? "rail" : value);

                assertRefused(join, EndReason.END_REASON_INVALID_REQUEST, field.getName());
            }
        }
    }

    @Test
    void aBadJoinIsRefusedByName() {
        EndReason invalid = EndReason.END_REASON_INVALID_REQUEST;
        assertRefused(join(""), invalid, "vehicle_id");
        assertRefused(join("a\nb"), invalid, "control character");
        assertRefused(join("a").setTripSecret(ByteString.EMPTY), invalid, "trip_secret");
        assertRefused(join("a").clearVehicle(), invalid, "vehicle is missing");
        assertRefused(join("a").setEarliestDepartureTimeS(1e9), invalid, "86400 s ahead");
        assertRefused(join("a").setEarliestDepartureTimeS(Double.NaN), invalid, "earliest_departure_time_s");
        assertRefused(join("a").setDepartureSpeedMps(-1), invalid, "departure_speed_mps");
        assertRefused(join("a").setRoundTripS(Double.NaN), invalid, "round_trip_s");
        assertRefused(join("a").setResumeOnly(true), EndReason.END_REASON_UNKNOWN_TRIP, "no such trip");
        assertRefused(join("a").addVia(Requests.edge("lost")), EndReason.END_REASON_UNKNOWN_PLACE, "via edge \"lost\"");
        assertRefused(
                join("a").setOrigin(Requests.edge("x1y1-x0y1")), EndReason.END_REASON_NO_ROUTE, "from edge x1y1-x0y1");
    }

    private void assertRefused(Join.Builder join, EndReason reason, String detail) {
        TripEnded ended = new Drive().send(request(join)).getEnded();

        assertThat(ended.getReason()).isEqualTo(reason);
        assertThat(ended.getDetail()).contains(detail);
    }

    @Test
    void aSenselessRequestGetsAProblemAndTheTripGoesOn() {
        Drive drive = new Drive();
        DriveRequest nowhere = DriveRequest.newBuilder()
                .setPosition(PositionReport.newBuilder().setXM(Double.NaN))
                .build();

        assertThat(drive.send(accept(1)).getProblem().getDetail()).contains("before Join");
        Plan plan = drive.start(join("a"));
        assertThat(drive.send(request(join("b"))).getProblem().getDetail()).contains("second Join");
        assertThat(drive.send(DriveRequest.getDefaultInstance()).getProblem().getDetail())
                .contains("empty");
        assertThat(drive.send(nowhere).getProblem().getDetail()).contains("not finite");
        assertThat(drive.send(DriveRequest.newBuilder()
                                .setCancel(Cancel.getDefaultInstance())
                                .build())
                        .getProblem()
                        .getDetail())
                .contains("cancel_time_s");
        drive.arrive(plan);
        assertThat(drive.last().getEnded().getReason()).isEqualTo(EndReason.END_REASON_ARRIVED);
    }

    @Test
    void aRouteOfAbsurdLengthIsRefused() {
        Join.Builder join = join("a");
        for (int i = 0; i < 50; i++) {
            join.addVia(Requests.edge("x4y5-x5y5")).addVia(Requests.edge("x2y1-x1y1"));
        }

        assertRefused(join, EndReason.END_REASON_INVALID_REQUEST, "the limit is 1000");
    }

    @Test
    void describesTheNetwork() {
        StreamRecorder<DescribeNetworkResponse> pages = StreamRecorder.create();
        RouterServiceGrpc.newStub(channel).describeNetwork(DescribeNetworkRequest.getDefaultInstance(), pages);
        loop.runFor(0);

        assertThat(pages.getValues().stream().flatMap(page -> page.getEdgesList().stream()))
                .hasSize(120)
                .filteredOn(edge -> edge.getId().equals("x0y1-x1y1"))
                .singleElement()
                .satisfies(edge -> assertThat(edge.getTurnsCount()).isEqualTo(3));
    }

    @Test
    void aFollowerSeesWhoPassesWhenUntilItUnsubscribes() {
        StreamRecorder<FollowResponse> seen = StreamRecorder.create();
        StreamObserver<FollowRequest> follow =
                CoordinatorServiceGrpc.newStub(channel).follow(seen);
        for (String id : new String[] {"nowhere", "x1y1"}) {
            follow.onNext(FollowRequest.newBuilder()
                    .setSubscribe(Subscribe.newBuilder().setIntersectionId(id))
                    .build());
        }
        loop.runFor(0);
        new Drive().start(join("a"));
        loop.runFor(1);
        follow.onNext(FollowRequest.newBuilder()
                .setUnsubscribe(Unsubscribe.newBuilder().setIntersectionId("x1y1"))
                .build());
        new Drive().start(join("b"));
        loop.runFor(1);

        assertThat(seen.getValues()).hasSize(4);
        assertThat(seen.getValues().get(0).getRefused().getIntersectionId()).isEqualTo("nowhere");
        assertThat(seen.getValues().get(1).getIntersection().getPathsCount()).isEqualTo(12);
        assertThat(seen.getValues().get(2).getSchedule().getPassesList()).isEmpty();
        assertThat(seen.getValues().get(3).getSchedule().getPassesList())
                .singleElement()
                .satisfies(pass -> {
                    // 180.6 m to the intersection, then its 14.4 m and the car's 5 m.
                    assertThat(pass.getVehicleId()).isEqualTo("a");
                    assertThat(pass.getEntryTimeS()).isCloseTo(0.02 + 18.06, within(1e-9));
                    assertThat(pass.getExitTimeS()).isCloseTo(0.02 + 20, within(1e-9));
                    assertThat(pass.getArcs(0).getPositionM()).isCloseTo(0, within(1e-9));
                });
    }

    @Test
    void anUnknownIntersectionIsNotFound() {
        var answer = CoordinatorServiceGrpc.newFutureStub(channel)
                .getIntersection(GetIntersectionRequest.newBuilder()
                        .setIntersectionId("nowhere")
                        .build());
        loop.runFor(0);

        assertThatThrownBy(answer::get).hasMessageContaining("NOT_FOUND: unknown intersection \"nowhere\"");
    }

    @Test
    void aVehicleThatReadsNothingCostsNoMemoryAndHoldsUpNobody() {
        List<DriveResponse> heard = new ArrayList<>();
        ClientCall<DriveRequest, DriveResponse> frozen =
                channel.newCall(RouterServiceGrpc.getDriveMethod(), CallOptions.DEFAULT);
        frozen.start(
                new ClientCall.Listener<>() {
                    @Override
                    public void onMessage(DriveResponse message) {
                        heard.add(message);
                    }
                },
                new Metadata());
        frozen.sendMessage(request(join("frozen")));
        for (int i = 0; i < 10_000; i++) {
            frozen.sendMessage(DriveRequest.newBuilder()
                    .setClock(ClockRequest.newBuilder().setId(i))
                    .build());
            frozen.sendMessage(DriveRequest.getDefaultInstance());
            loop.runFor(0);
        }

        assertThat(new Drive().start(join("other")).getArcs(0).getStartTimeS()).isLessThan(2.5);
        frozen.request(100_000);
        loop.runFor(0);
        assertThat(heard).as("the newest of each kind is all that was kept").hasSize(3);
    }

    @Test
    void aBreakdownShowsInTheOperatorsListsUntilTheVehicleIsCleared() throws Exception {
        var operator = OperatorServiceGrpc.newFutureStub(channel);
        Drive drive = new Drive();
        Plan plan = drive.start(join("a"));
        loop.runUntil(5.02);
        drive.send(DriveRequest.newBuilder()
                .setHalt(Halt.newBuilder()
                        .setNumber(1)
                        .setHeldVersion(plan.getVersion())
                        .setBroken(true)
                        .setTimeS(5.02)
                        .setPositionM(55)
                        .setSpeedMps(10))
                .build());
        var blocked = operator.listBlockedPlaces(ListBlockedPlacesRequest.getDefaultInstance());
        var unknown = operator.closeEdge(
                CloseEdgeRequest.newBuilder().setEdgeId("nowhere").build());
        var cleared = operator.clearVehicle(
                ClearVehicleRequest.newBuilder().setVehicleId("a").build());
        loop.runFor(0);

        // The lane starts at x = 7.2, and braking from 10 m/s takes 100 / 9 m.
        assertThat(blocked.get().getPlaces(0).getXM()).isCloseTo(7.2 + 55 + 100.0 / 9, within(1e-6));
        assertThatThrownBy(unknown::get).hasMessageContaining("NOT_FOUND: unknown edge");
        assertThat(cleared.isDone()).isTrue();
        assertThat(drive.last().getEnded().getReason()).isEqualTo(EndReason.END_REASON_CLEARED);
    }
}
