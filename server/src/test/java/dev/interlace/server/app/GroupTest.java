package dev.interlace.server.app;

import static dev.interlace.server.rpc.Requests.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.interlace.server.input.PemFiles;
import dev.interlace.server.rpc.Requests;
import dev.interlace.v1.NotLeader;
import dev.interlace.v1.Plan;
import io.grpc.ChannelCredentials;
import io.grpc.Grpc;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.TlsChannelCredentials;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.protobuf.StatusProto;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Three members in one process, with mutual TLS. */
@Timeout(120)
class GroupTest {
    @TempDir
    Path folder;

    private final List<Rig> running = new ArrayList<>();
    private Map<String, String> addresses;

    @BeforeEach
    void prepare() throws IOException {
        SecurityTest.makeCertificates(folder, "--member", "a,b,c,outsider");
        addresses = Map.of("a", loopback(), "b", loopback(), "c", loopback());
    }

    private static String loopback() throws IOException {
        return "127.0.0.1:" + Rig.freePort();
    }

    @AfterEach
    void stop() {
        running.forEach(Rig::close);
    }

    private Rig start(String id, String certificate, String grid) throws InterruptedException {
        Rig rig = new Rig(
                folder.resolve("data-" + id),
                "--grid=" + grid,
                "--http-port=0",
                "--node=" + id,
                "--cluster=" + addresses.toString().replaceAll("[{} ]", ""),
                "--tls-cert=" + folder.resolve(certificate + ".pem"),
                "--tls-key=" + folder.resolve(certificate + ".key"),
                "--tls-client-ca=" + folder.resolve("ca.pem"));
        running.add(rig);
        return rig;
    }

    private Rig start(String id) throws InterruptedException {
        return start(id, "member-" + id, "2x2");
    }

    private void stop(Rig rig) {
        running.remove(rig);
        rig.close();
    }

    private ChannelCredentials as(String name) {
        return TlsChannelCredentials.newBuilder()
                .trustManager(PemFiles.trustManager(folder.resolve("ca.pem")))
                .keyManager(PemFiles.keyManager(folder.resolve(name + ".pem"), folder.resolve(name + ".key")))
                .build();
    }

    private Plan plan(Rig rig, String vehicleId) throws Exception {
        return Rig.drive(rig.channel(as("fleet")), join(vehicleId).setEarliestDepartureTimeS(5000))
                .read()
                .getPlan();
    }

    private Rig awaitLeader() throws Exception {
        while (true) {
            for (Rig rig : running) {
                if (rig.get("health").statusCode() == 200) {
                    return rig;
                }
            }
            Thread.sleep(50);
        }
    }

    @Test
    void followersNameTheLeaderItsSuccessorHasItsPlansAndOneAloneIssuesNothing() throws Exception {
        start("a");
        start("b");
        start("c");
        Rig first = awaitLeader();
        Plan offered = plan(first, "van");
        Rig follower = running.stream().filter(rig -> rig != first).findFirst().orElseThrow();
        Rig.await(() -> follower.get("health").body().contains("the leader is"));

        Throwable refusal = catchThrowable(() -> plan(follower, "bus"));
        assertThat(StatusProto.fromThrowable(refusal)
                        .getDetails(0)
                        .unpack(NotLeader.class)
                        .getLeaderAddress())
                .isEqualTo(first.server.target())
                .isEqualTo(Status.trailersFromThrowable(refusal)
                        .get(Metadata.Key.of("interlace-leader", Metadata.ASCII_STRING_MARSHALLER)));

        stop(first);
        Rig second = awaitLeader();
        assertThat(plan(second, "van")).isEqualTo(Requests.inDoubt(offered));
        assertThat(plan(second, "bus").getVersion()).isGreaterThan(offered.getVersion());

        stop(running.stream().filter(rig -> rig != second).findFirst().orElseThrow());
        assertThatThrownBy(() -> plan(second, "taxi")).hasMessageContaining("UNAVAILABLE");
        assertThat(second.get("health").statusCode()).isEqualTo(503);
    }

    @Test
    void onlyAMembersCertificateOpensTheGroupsPort() throws Exception {
        start("a");

        // Past the handshake, a call to a service that is not there fails in another way.
        assertThat(callGroupPort("member-b")).isEqualTo(Status.Code.UNIMPLEMENTED);
        assertThat(callGroupPort("fleet")).isEqualTo(Status.Code.UNAVAILABLE);
        assertThat(callGroupPort("member-outsider")).isEqualTo(Status.Code.UNAVAILABLE);
        assertThatThrownBy(() -> start("b", "server", "2x2"))
                .hasMessageContaining("lacks the role urn:interlace:member:b");
    }

    private Status.Code callGroupPort(String certificate) {
        ManagedChannel channel =
                Grpc.newChannelBuilder(addresses.get("a"), as(certificate)).build();
        try {
            return Status.fromThrowable(catchThrowable(
                            () -> HealthGrpc.newBlockingStub(channel).check(HealthCheckRequest.getDefaultInstance())))
                    .getCode();
        } finally {
            channel.shutdownNow();
        }
    }

    @Test
    void aMemberWithAnotherMapStopsAndSaysWhy() throws Exception {
        start("a");
        start("b");
        plan(awaitLeader(), "van");

        Rig odd = start("c", "member-c", "3x3");

        assertThatThrownBy(odd.server::awaitTermination).hasMessageContaining("holds plans for another map");
    }
}
