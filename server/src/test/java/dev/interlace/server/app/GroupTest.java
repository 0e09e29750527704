package dev.interlace.server.app;

import static dev.interlace.server.rpc.Requests.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.protobuf.UnknownFieldSet;
import dev.interlace.server.rpc.Requests;
import dev.interlace.v1.Arc;
import dev.interlace.v1.ClockReply;
import dev.interlace.v1.ClockRequest;
import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.DriveResponse;
import dev.interlace.v1.GetClockRequest;
import dev.interlace.v1.GetQuoteRequest;
import dev.interlace.v1.GetQuoteResponse;
import dev.interlace.v1.GetStatusRequest;
import dev.interlace.v1.Halt;
import dev.interlace.v1.Join;
import dev.interlace.v1.ListTripsRequest;
import dev.interlace.v1.ListTripsResponse;
import dev.interlace.v1.NotLeader;
import dev.interlace.v1.Plan;
import dev.interlace.v1.PositionReport;
import dev.interlace.v1.Quote;
import dev.interlace.v1.RouterServiceGrpc;
import dev.interlace.v1.StopReason;
import dev.interlace.v1.TripState;
import io.grpc.Channel;
import io.grpc.Grpc;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.protobuf.StatusProto;
import io.grpc.stub.BlockingClientCall;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a group does for its clients. */
@Timeout(120)
class GroupTest {
    @TempDir
    Path folder;

    private TestGroup group;

    @BeforeEach
    void prepare() throws IOException {
        group = new TestGroup(folder);
    }

    @AfterEach
    void stop() {
        group.close();
    }

    private BlockingClientCall<DriveRequest, DriveResponse> drive(String member, String vehicleId) throws Exception {
        return Rig.drive(group.channel(member, "fleet"), join(vehicleId).setEarliestDepartureTimeS(5000));
    }

    private Plan plan(String member, String vehicleId) throws Exception {
        return drive(member, vehicleId).read().getPlan();
    }

    @Test
    void followersNameTheLeaderItsSuccessorHasItsPlansAndOneAloneIssuesNothing() throws Exception {
        String first = group.startThree();
        String follower = group.othersThan(first).get(0);
        Plan offered = plan(follower, "van");

        Throwable refusal =
                catchThrowable(() -> group.operator(follower).getStatus(GetStatusRequest.getDefaultInstance()));
        assertThat(StatusProto.fromThrowable(refusal)
                        .getDetails(0)
                        .unpack(NotLeader.class)
                        .getLeaderAddress())
                .isEqualTo(group.running.get(first).server.target())
                .isEqualTo(Status.trailersFromThrowable(refusal)
                        .get(Metadata.Key.of("interlace-leader", Metadata.ASCII_STRING_MARSHALLER)));

        group.stop(first);
        String second = group.awaitLeader();
        Rig.await(() -> group.member(second, second).getUp()
                && group.running.get(second).get("health/streams").statusCode() == 200);
        assertThat(plan(second, "van")).isEqualTo(Requests.inDoubt(offered));
        assertThat(plan(second, "bus").getVersion()).isGreaterThan(offered.getVersion());

        group.stop(group.othersThan(second).get(0));
        assertThatThrownBy(() -> plan(second, "taxi")).hasMessageContaining("UNAVAILABLE");
        assertThat(group.running.get(second).get("health").statusCode()).isEqualTo(503);
    }

    @Test
    void aStreamOutlivesItsLeaderAndWhatWasSaidMeanwhileCounts() throws Exception {
        String first = group.startThree();
        var stream = drive(group.othersThan(first).get(0), "van");
        long version = stream.read().getPlan().getVersion();
        stream.write(Requests.accept(version));
        ClockReply before = askTime(stream);

        group.stop(first);
        stream.write(DriveRequest.newBuilder()
                .setHalt(Halt.newBuilder()
                        .setNumber(1)
                        .setHeldVersion(version)
                        .setOffRoad(true)
                        .setBroken(true))
                .build());

        var trips = ListTripsResponse.getDefaultInstance();
        while (trips.getTripsCount() == 0 || trips.getTrips(0).getState() != TripState.TRIP_STATE_BROKEN) {
            ClockReply now = askTime(stream);
            assertThat(now.getClockId()).isEqualTo(before.getClockId());
            Thread.sleep(100);
            Optional<String> leader = group.leader();
            trips = leader.isEmpty()
                    ? trips
                    : group.operator(leader.get()).listTrips(ListTripsRequest.getDefaultInstance());
        }
        assertThat(trips.getTrips(0).getConnected()).isTrue();
    }

    @Test
    void aVehicleThatStraysWhileAnotherMemberChecksItsReportsIsOrderedToStop() throws Exception {
        ManagedChannel member =
                group.channel(group.othersThan(group.startThree()).get(0), "fleet");
        var stream = Rig.drive(member, join("van"));
        Plan plan = stream.read().getPlan();
        stream.write(Requests.accept(plan.getVersion()));
        Rig.await(() -> nowS(member) > plan.getArcs(0).getStartTimeS());
        for (int i = 0; i < 8; i++) {
            report(member, stream, plan, 0);
            assertThatThrownBy(() -> stream.read(100, TimeUnit.MILLISECONDS)).isInstanceOf(TimeoutException.class);
        }
        report(member, stream, plan, 3);

        assertThat(stream.read().getStop().getReason()).isEqualTo(StopReason.STOP_REASON_OFF_PLAN);
    }

    @Test
    void underConfirmedSeparationReportsToAFollowerMoveTheLimitOn() throws Exception {
        for (String id : List.of("a", "b", "c")) {
            group.start(id, "member-" + id, "2x2", "confirmed");
        }
        ManagedChannel member =
                group.channel(group.othersThan(group.awaitWhole()).get(0), "fleet");
        var stream = Rig.drive(member, join("van").setKeepsLimits(true));
        Plan plan = stream.read().getPlan();
        stream.write(Requests.accept(plan.getVersion()));
        Rig.await(() -> nowS(member) > plan.getArcs(0).getStartTimeS());
        Set<Double> limitsM = new TreeSet<>();
        while (limitsM.size() < 3) {
            report(member, stream, plan, 0);
            stream.read().getLimits().getLimitsList().forEach(limit -> limitsM.add(limit.getPositionM()));
        }

        assertThat(limitsM).anyMatch(limitM -> limitM > plan.getLimitM());
    }

    @Test
    void aFollowerGetsAQuoteFromItsLeaderWithTheCallersRoles() throws Exception {
        SecurityTest.makeCertificates(folder, "--vehicle", "van");
        String follower = group.othersThan(group.startThree()).get(0);
        var van = RouterServiceGrpc.newBlockingStub(group.channel(follower, "vehicle-van"));
        Function<Join.Builder, GetQuoteResponse> ask =
                trip -> van.getQuote(GetQuoteRequest.newBuilder().setTrip(trip).build());

        Quote quote = ask.apply(join("van").clearTripSecret().setEarliestDepartureTimeS(5000))
                .getQuote();

        assertThat(quote.getArrivalTimeS()).isEqualTo(plan(follower, "van").getArrivalTimeS());
        assertThat(ask.apply(join("bus")).getRefusal().getDetail()).contains("urn:interlace:vehicle:bus");
        assertThat(ask.apply(join("van").setPriority(2)).getRefusal().getDetail())
                .contains("urn:interlace:priority");
    }

    private static double nowS(Channel member) {
        return RouterServiceGrpc.newBlockingStub(member)
                .getClock(GetClockRequest.getDefaultInstance())
                .getClock()
                .getServerTimeS();
    }

    /** On the first edge, which the car drives eastwards at its top speed. */
    private static void report(
            Channel member, BlockingClientCall<DriveRequest, DriveResponse> stream, Plan plan, double behindM)
            throws Exception {
        double timeS = nowS(member);
        Arc arc = plan.getArcs(0);

        stream.write(DriveRequest.newBuilder()
                .setPosition(PositionReport.newBuilder()
                        .setMeasuredTimeS(timeS)
                        .setXM(plan.getPath().getXM(0)
                                + arc.getPositionM()
                                + arc.getSpeedMps() * (timeS - arc.getStartTimeS())
                                - behindM)
                        .setYM(plan.getPath().getYM(0))
                        .setSpeedMps(arc.getSpeedMps()))
                .build());
    }

    private static ClockReply askTime(BlockingClientCall<DriveRequest, DriveResponse> stream) throws Exception {
        stream.write(DriveRequest.newBuilder()
                .setClock(ClockRequest.getDefaultInstance())
                .build());
        DriveResponse response;
        do {
            response = stream.read();
        } while (!response.hasClock());
        return response.getClock();
    }

    @Test
    void aMemberThatHoldsAStreamLendsItNoRole() throws Exception {
        SecurityTest.makeCertificates(folder, "--vehicle", "van");
        String follower = group.othersThan(group.startThree()).get(0);

        assertThat(Rig.drive(group.channel(follower, "vehicle-van"), join("bus"))
                        .read()
                        .getEnded()
                        .getDetail())
                .contains("urn:interlace:vehicle:bus");
        assertThat(Rig.drive(group.channel(follower, "vehicle-van"), join("van").setPriority(2))
                        .read()
                        .getEnded()
                        .getDetail())
                .contains("urn:interlace:priority");
        assertThat(Rig.drive(group.channel(follower, "vehicle-van"), join("van"))
                        .read()
                        .hasPlan())
                .isTrue();
    }

    /** It is as deep as protobuf allows, so it could not be parsed inside another message. */
    @Test
    void aDeeplyNestedRequestHarmsNoOtherStream() throws Exception {
        String follower = group.othersThan(group.startThree()).get(0);
        UnknownFieldSet nested = UnknownFieldSet.getDefaultInstance();
        for (int i = 0; i < 99; i++) {
            nested = UnknownFieldSet.newBuilder()
                    .addField(
                            99,
                            UnknownFieldSet.Field.newBuilder().addGroup(nested).build())
                    .build();
        }
        var stream = drive(follower, "van");
        stream.read();

        stream.write(DriveRequest.newBuilder().setUnknownFields(nested).build());

        assertThat(stream.read().hasProblem()).isTrue();
    }

    @Test
    void aDeadMemberShowsInMetricsHealthAndStatus() throws Exception {
        String leader = group.startThree();
        String dead = group.othersThan(leader).get(0);
        Rig rig = group.running.get(leader);
        assertThat(rig.get("metrics").body()).contains("interlace_member_up{member=\"" + dead + "\"} 1.0");

        group.stop(dead);

        Rig.await(() -> rig.get("health").body().contains("missing members: " + dead));
        assertThat(rig.get("metrics").body()).contains("interlace_member_up{member=\"" + dead + "\"} 0.0");
        assertThat(group.operator(leader)
                        .getStatus(GetStatusRequest.getDefaultInstance())
                        .getMissingMemberIdsList())
                .containsExactly(dead);
    }

    @Test
    void theAlertsAndTheDashboardAskOnlyForMetricsThatALeaderHas() throws Exception {
        String metrics = group.running.get(group.startThree()).get("metrics").body();
        String queries = Files.readString(Path.of("../deploy/alerts.yml"))
                + Files.readString(Path.of("../deploy/dashboard.json"));

        assertThat(Pattern.compile("interlace_\\w+").matcher(queries).results().map(MatchResult::group))
                .isNotEmpty()
                .allSatisfy(name -> assertThat(metrics).containsPattern("(?m)^" + name + "[ {]"));
    }

    @Test
    void onlyAMembersCertificateOpensTheGroupsPort() throws Exception {
        group.start("a");

        // Past the handshake, a call to a service that is not there fails in another way.
        assertThat(callGroupPort("member-b")).isEqualTo(Status.Code.UNIMPLEMENTED);
        assertThat(callGroupPort("fleet")).isEqualTo(Status.Code.UNAVAILABLE);
        assertThat(callGroupPort("member-outsider")).isEqualTo(Status.Code.UNAVAILABLE);
        assertThatThrownBy(() -> group.start("b", "server", "2x2", "timed"))
                .hasMessageContaining("lacks the role urn:interlace:member:b");
    }

    private Status.Code callGroupPort(String certificate) {
        ManagedChannel channel = Grpc.newChannelBuilder(group.addresses.get("a"), group.as(certificate))
                .build();
        try {
            return Status.fromThrowable(catchThrowable(
                            () -> HealthGrpc.newBlockingStub(channel).check(HealthCheckRequest.getDefaultInstance())))
                    .getCode();
        } finally {
            channel.shutdownNow();
        }
    }

    @Test
    void bothPortsTakeUpANewAuthorityWithoutARestart() throws Exception {
        Rig rig = group.start("a");
        Path renewed = folder.resolve("renewed");
        SecurityTest.makeCertificates(renewed, "--member", "a,b", "--days", "2");
        String expiry = expiryLine(rig);

        for (String name : List.of(
                "ca.pem", "member-b.pem", "member-b.key", "fleet.pem", "fleet.key", "member-a.pem", "member-a.key")) {
            Files.copy(renewed.resolve(name), folder.resolve(name), StandardCopyOption.REPLACE_EXISTING);
        }

        Rig.await(() -> !expiryLine(rig).equals(expiry));
        assertThat(callGroupPort("member-b")).isEqualTo(Status.Code.UNIMPLEMENTED);
        assertThat(callGroupPort("member-c")).as("the old authority's").isEqualTo(Status.Code.UNAVAILABLE);
        assertThatThrownBy(() -> plan("a", "van")).hasMessageContaining("no leader is known");
    }

    private static String expiryLine(Rig rig) throws Exception {
        return rig.get("metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith("interlace_certificate_expiry"))
                .findAny()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"3x3, timed, holds plans for another map", "2x2, confirmed, runs with --separation timed"})
    void aMemberWithAnotherMapOrSeparationStopsAndSaysWhy(String grid, String separation, String cause)
            throws Exception {
        group.start("a");
        group.start("b");
        group.awaitLeader();

        Rig odd = group.start("c", "member-c", grid, separation);

        assertThatThrownBy(odd.server::awaitTermination).hasMessageContaining(cause);
    }
}
