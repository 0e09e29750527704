package dev.interlace.server.app;

import static dev.interlace.server.rpc.Requests.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.net.HostAndPort;
import dev.interlace.server.input.InputException;
import dev.interlace.server.rpc.Requests;
import dev.interlace.v1.ClockReply;
import dev.interlace.v1.CloseEdgeRequest;
import dev.interlace.v1.EndReason;
import dev.interlace.v1.GetClockRequest;
import dev.interlace.v1.ListBlockedPlacesRequest;
import dev.interlace.v1.Plan;
import dev.interlace.v1.RouterServiceGrpc;
import dev.interlace.v1.SetDrainingRequest;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.reflection.v1.ServiceResponse;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class TcpServerTest {
    @TempDir
    Path data;

    private static ServingStatus health(Rig rig) {
        return HealthGrpc.newBlockingStub(rig.plain)
                .check(HealthCheckRequest.getDefaultInstance())
                .getStatus();
    }

    private static ClockReply clock(Rig rig) {
        return RouterServiceGrpc.newBlockingStub(rig.plain)
                .getClock(GetClockRequest.getDefaultInstance())
                .getClock();
    }

    @Test
    void offersHealthReflectionAndMetrics() throws Exception {
        try (Rig rig = new Rig(data, "--http-port=0")) {
            var reflection = ServerReflectionGrpc.newBlockingV2Stub(rig.plain).serverReflectionInfo();
            reflection.write(
                    ServerReflectionRequest.newBuilder().setListServices("").build());
            rig.drive(join("a")).read();
            rig.drive(join("b").setOrigin(Requests.edge("nowhere"))).read();

            assertThat(reflection.read().getListServicesResponse().getServiceList())
                    .extracting(ServiceResponse::getName)
                    .contains("interlace.v1.RouterService", "interlace.v1.CoordinatorService");
            assertThat(health(rig)).isEqualTo(ServingStatus.SERVING);
            assertThat(rig.get("health").statusCode()).isEqualTo(200);
            assertThat(rig.get("metrics").body().lines())
                    .contains(
                            "interlace_vehicles 1.0",
                            "interlace_joins_total 1.0",
                            "interlace_trials_total 1.0",
                            "interlace_join_seconds_count 1",
                            "interlace_trip_ends_total{reason=\"unknown_place\"} 1.0")
                    .anyMatch(line -> line.matches("interlace_commit_seconds_count [1-9].*"))
                    .anyMatch(line -> line.startsWith("jvm_memory_used_bytes"));
            reflection.cancel("done", null);
        }
    }

    @Test
    @SuppressWarnings("deprecation")
    void offersReflectionToClientsThatAskForV1alpha() throws Exception {
        try (Rig rig = new Rig(data)) {
            var reflection = io.grpc.reflection.v1alpha.ServerReflectionGrpc.newBlockingV2Stub(rig.plain)
                    .serverReflectionInfo();
            reflection.write(io.grpc.reflection.v1alpha.ServerReflectionRequest.newBuilder()
                    .setFileContainingSymbol("interlace.v1.RouterService")
                    .build());

            assertThat(reflection.read().hasFileDescriptorResponse()).isTrue();
            reflection.cancel("done", null);
        }
    }

    @Test
    void aServerThatDrainsRefusesNewTripsAlsoAfterARestartAndResumesOldOnes() throws Exception {
        try (Rig first = new Rig(data)) {
            first.drive(join("a").setEarliestDepartureTimeS(5000)).read();
            first.operator()
                    .setDraining(
                            SetDrainingRequest.newBuilder().setDraining(true).build());
        }
        try (Rig second = new Rig(data)) {
            assertThat(second.drive(join("b")).read().getEnded().getDetail()).isEqualTo("the server is draining");
            assertThat(second.drive(join("a")).read().hasPlan()).isTrue();

            second.operator().setDraining(SetDrainingRequest.getDefaultInstance());
            assertThat(second.drive(join("b")).read().hasPlan()).isTrue();
        }
    }

    @Test
    void theNextServerHasTheUnansweredPlanTheClosureAndTheClock() throws Exception {
        Plan offered;
        ClockReply before;
        long beforeNanos;
        try (Rig first = new Rig(data, "--time-scale=4")) {
            var drive = first.drive(join("a").setEarliestDepartureTimeS(5000));
            offered = drive.read().getPlan();
            first.operator()
                    .closeEdge(
                            CloseEdgeRequest.newBuilder().setEdgeId("x3y1-x4y1").build());
            before = clock(first);
            beforeNanos = System.nanoTime();
            first.server.close();
            assertThatThrownBy(drive::read).hasMessageContaining("UNAVAILABLE: the server is stopping");
        }
        assertThatThrownBy(() -> new Rig(data))
                .hasMessageContaining("1 trips")
                .hasMessageContaining("--time-scale 4.0");

        try (Rig second = new Rig(data, "--time-scale=4")) {
            double downS = (System.nanoTime() - beforeNanos) / 1e9;
            ClockReply after = clock(second);
            Plan other = second.drive(join("b").setEarliestDepartureTimeS(5000))
                    .read()
                    .getPlan();

            assertThat(after.getClockId()).isEqualTo(before.getClockId());
            assertThat(after.getServerTimeS()).isGreaterThan(before.getServerTimeS() + 4 * (downS - 0.01));
            assertThat(second.drive(join("a")).read().getPlan()).isEqualTo(Requests.inDoubt(offered));
            assertThat(other.getVersion()).isGreaterThan(offered.getVersion());
            // The first blocks the origin for its length, its gap and its reaction time.
            assertThat(other.getArcs(0).getStartTimeS()).isGreaterThan(5001.5);
            assertThat(second.operator()
                            .listBlockedPlaces(ListBlockedPlacesRequest.getDefaultInstance())
                            .getClosedEdgeIdsList())
                    .containsExactly("x3y1-x4y1");
        }
    }

    @Test
    void withNoTripsAnotherTimeScaleGetsANewClockThatGoesOnFromTheOld() throws Exception {
        ClockReply before;
        try (Rig first = new Rig(data, "--time-scale=100")) {
            before = clock(first);
        }
        try (Rig second = new Rig(data)) {
            assertThat(clock(second).getClockId()).isNotEqualTo(before.getClockId());
            assertThat(clock(second).getServerTimeS()).isGreaterThan(before.getServerTimeS());
        }
    }

    @Test
    void aFullDiskStopsNewTripsAndSaysSoButThoseUnderWayGoOn() throws Exception {
        Plan offered;
        try (Rig roomy = new Rig(data)) {
            offered = roomy.drive(join("a").setEarliestDepartureTimeS(5000))
                    .read()
                    .getPlan();
        }
        try (Rig full = new Rig(data, "--http-port=0", "--disk-reserve-mb=" + Integer.MAX_VALUE)) {
            var ended = full.drive(join("b")).read().getEnded();

            assertThat(ended.getReason()).isEqualTo(EndReason.END_REASON_OVER_LIMIT);
            assertThat(ended.getDetail()).contains("disk is full");
            assertThat(full.get("health").statusCode()).isEqualTo(503);
            assertThat(full.get("health").body()).contains("disk is full");
            assertThat(health(full)).isEqualTo(ServingStatus.NOT_SERVING);
            assertThat(full.drive(join("a")).read().getPlan()).isEqualTo(Requests.inDoubt(offered));
        }
    }

    @Test
    void aPortInUseIsNamed(@TempDir Path other) throws Exception {
        try (Rig rig = new Rig(data)) {
            int port = HostAndPort.fromString(rig.server.target()).getPort();

            assertThatThrownBy(() -> TcpServer.start(ServeOptions.of("--port=" + port, "--data-dir=" + other)))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("cannot listen on 127.0.0.1:" + port);
        }
    }

    /** Each is refused before anything listens or is written. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --host=0.0.0.0                                  | is not loopback; give --tls-cert
            --http-port=0 --http-host=0.0.0.0               | needs --insecure
            --node=a --cluster=a=0.0.0.0:1                  | --cluster 0.0.0.0 is not loopback
            --node=a                                        | both --node and --cluster
            --node=c --cluster=a=127.0.0.1:1,b=127.0.0.1:2  | has only [a, b]
            --node=a --cluster=a=127.0.0.1:1,b=127.0.0.1:1  | twice
            --node=a --cluster=a=127.0.0.1                  | must be HOST:PORT
            --tls-key=k                                     | both --tls-cert and --tls-key
            --tls-cert=missing.pem --tls-key=k              | missing.pem: no such file
            --max-trips=0                                   | --max-trips is 0
            """)
    void aBadFlagIsNamed(String flags, String cause) {
        assertThatThrownBy(() -> new Rig(data, flags.split(" ")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
        assertThat(data).isEmptyDirectory();
    }
}
