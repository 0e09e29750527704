package dev.interlace.server.app;

import static dev.interlace.server.rpc.Requests.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ObjectArrays;
import com.google.common.collect.Range;
import com.google.protobuf.ByteString;
import dev.interlace.server.input.PemFiles;
import dev.interlace.server.rpc.Requests;
import dev.interlace.server.rpc.Role;
import dev.interlace.server.tls.Authority;
import dev.interlace.server.tls.CertsCommand;
import dev.interlace.v1.Cancel;
import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.EndReason;
import dev.interlace.v1.GetStatusRequest;
import dev.interlace.v1.Join;
import dev.interlace.v1.OperatorServiceGrpc;
import dev.interlace.v1.Plan;
import dev.interlace.v1.TripEnded;
import io.grpc.ManagedChannel;
import io.grpc.TlsChannelCredentials;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Who may do what, over real sockets, with the certificates that the documented command makes. */
@Timeout(60)
class SecurityTest {
    private static final List<Role> ANY_VEHICLE = List.of(new Role(Role.Kind.FLEET, ""));

    @TempDir
    static Path certs;

    @TempDir
    static Path data;

    private static Rig rig;

    static void makeCertificates(Path directory, String... flags) {
        String[] all = ObjectArrays.concat(directory.toString(), flags);
        assertThat(new CommandLine(new CertsCommand())
                        .setOut(new PrintWriter(Writer.nullWriter()))
                        .execute(all))
                .isZero();
    }

    @BeforeAll
    static void start() throws InterruptedException {
        makeCertificates(certs, "--vehicle", "bus 7/ä+", "--vehicle", "van", "--fleet", "taxi-");
        makeCertificates(certs, "--vehicle", "ambulance", "--priority");
        rig = new Rig(data, flag("cert", "server.pem"), flag("key", "server.key"), flag("client-ca", "ca.pem"));
    }

    private static String flag(String name, String file) {
        return "--tls-" + name + "=" + certs.resolve(file);
    }

    @AfterAll
    static void stop() {
        rig.close();
    }

    private static TlsChannelCredentials.Builder trusting() {
        return TlsChannelCredentials.newBuilder().trustManager(PemFiles.trustManager(certs.resolve("ca.pem")));
    }

    private static ManagedChannel as(String name) {
        return as(certs, name);
    }

    private static ManagedChannel as(Path directory, String name) {
        return rig.channel(trusting()
                .keyManager(PemFiles.keyManager(directory.resolve(name + ".pem"), directory.resolve(name + ".key")))
                .build());
    }

    private static boolean getsAPlan(ManagedChannel channel, Join.Builder join) throws Exception {
        return Rig.drive(channel, join).read().hasPlan();
    }

    private static void assertNotPermitted(ManagedChannel channel, Join.Builder join, String role) throws Exception {
        TripEnded ended = Rig.drive(channel, join).read().getEnded();
        assertThat(ended.getReason()).isEqualTo(EndReason.END_REASON_NOT_PERMITTED);
        assertThat(ended.getDetail()).endsWith("urn:interlace:" + role);
    }

    private static int trips(ManagedChannel channel) {
        return OperatorServiceGrpc.newBlockingStub(channel)
                .getStatus(GetStatusRequest.getDefaultInstance())
                .getTrips();
    }

    @Test
    void plaintextAndAMissingForeignOrExpiredCertificateGetNoFurtherThanTheHandshake(@TempDir Path foreign)
            throws Exception {
        makeCertificates(foreign);
        Instant now = Instant.now();
        new Authority(certs)
                .issue("expired", List.of(), ANY_VEHICLE, Range.closed(now.minusSeconds(99), now.minusSeconds(9)));
        int before = trips(as("operator"));

        for (ManagedChannel channel :
                List.of(rig.plain, rig.channel(trusting().build()), as(foreign, "fleet"), as("expired"))) {
            assertThatThrownBy(() -> getsAPlan(channel, join("stranger"))).hasMessageContaining("UNAVAILABLE");
        }

        assertThat(trips(as("operator"))).isEqualTo(before);
        assertThat(getsAPlan(as("fleet"), join("stranger"))).isTrue();
    }

    @Test
    void aConnectionTakesNoNewCallOnceItsCertificateHasExpired() throws Exception {
        assertThat(getsAPlan(as("fleet"), join("warms up"))).isTrue();
        Instant end = Instant.now().plusSeconds(4);
        new Authority(certs).issue("brief", List.of(), ANY_VEHICLE, Range.closed(end.minusSeconds(99), end));
        ManagedChannel channel = as("brief");
        assertThat(getsAPlan(channel, join("early"))).isTrue();

        Rig.await(() -> Instant.now().isAfter(end));

        assertThatThrownBy(() -> getsAPlan(channel, join("late")))
                .hasMessageContainingAll("UNAUTHENTICATED", "expired");
    }

    @Test
    void aCertificateDrivesTheIdsThatItNamesAndNoOthersEvenWithTheirSecret() throws Exception {
        assertThat(getsAPlan(as("vehicle-bus%207%2F%C3%A4%2B"), join("bus 7/ä+")))
                .isTrue();
        assertThat(getsAPlan(as("fleet-taxi-"), join("taxi-12"))).isTrue();

        assertNotPermitted(as("vehicle-van"), join("taxi-12"), "vehicle:taxi-12");
        assertNotPermitted(as("vehicle-van"), join("van2"), "vehicle:van2");
        assertNotPermitted(as("fleet-taxi-"), join("taxi"), "vehicle:taxi");
        assertNotPermitted(as("operator"), join("van"), "vehicle:van");
    }

    @Test
    void priorityAndTheOperatorsServiceNeedTheirRoles() throws Exception {
        assertNotPermitted(as("vehicle-van"), join("van").setPriority(20), "priority");
        assertThat(getsAPlan(as("vehicle-ambulance"), join("ambulance").setPriority(20)))
                .isTrue();
        assertThatThrownBy(() -> trips(as("vehicle-ambulance")))
                .hasMessageContainingAll("PERMISSION_DENIED", "urn:interlace:operator");
        assertThat(trips(as("operator"))).isPositive();
    }

    @Test
    void inPlaintextTheSecretKeepsOthersFromResumingAcceptingOrCancellingATrip(@TempDir Path other) throws Exception {
        try (Rig open = new Rig(other)) {
            Plan offered =
                    open.drive(join("a").setEarliestDepartureTimeS(5000)).read().getPlan();
            Join.Builder thief = join("a").setTripSecret(ByteString.copyFromUtf8("another sixteen bytes"));
            DriveRequest cancel = DriveRequest.newBuilder()
                    .setCancel(Cancel.newBuilder().setCancelTimeS(0))
                    .build();

            assertThat(open.drive(thief).read().getEnded().getReason()).isEqualTo(EndReason.END_REASON_DUPLICATE_ID);
            var resuming = open.drive(thief.setHeldVersion(offered.getVersion()));
            resuming.write(cancel);
            assertThat(resuming.read().getEnded().getReason()).isEqualTo(EndReason.END_REASON_UNKNOWN_TRIP);
            var neighbour = open.drive(join("b").setEarliestDepartureTimeS(6000));
            neighbour.read();
            neighbour.write(Requests.accept(offered.getVersion()));
            neighbour.write(cancel);
            assertThat(neighbour.read().hasEnded()).isTrue();

            assertThat(open.drive(join("a")).read().getPlan())
                    .as("still unanswered")
                    .isEqualTo(Requests.inDoubt(offered));
        }
    }

    @Test
    void tlsWithNoClientAuthorityAsksForNoCertificate(@TempDir Path other) throws Exception {
        try (Rig oneWay = new Rig(other, flag("cert", "server.pem"), flag("key", "server.key"))) {
            assertThat(getsAPlan(oneWay.channel(trusting().build()), join("a"))).isTrue();
            assertThatThrownBy(() -> getsAPlan(oneWay.plain, join("b"))).hasMessageContaining("UNAVAILABLE");
        }
    }

    @Test
    void keysArePrivateAndAWrongOneIsNamed(@TempDir Path other) throws Exception {
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(certs.resolve("ca.key"))))
                .isEqualTo("rw-------");
        assertThatThrownBy(() -> new Rig(other, flag("cert", "server.pem"), flag("key", "fleet.key")))
                .hasMessageContaining("fleet.key: is not the key of");
        assertThatThrownBy(() -> new Rig(other, flag("cert", "server.pem"), flag("key", "server.pem")))
                .hasMessageContaining("holds no unencrypted PKCS #8 key");
    }
}
