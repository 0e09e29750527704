package dev.interlace.server.app;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.interlace.server.input.PemFiles;
import dev.interlace.v1.ListMembersRequest;
import dev.interlace.v1.Member;
import dev.interlace.v1.OperatorServiceGrpc;
import io.grpc.ChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.TlsChannelCredentials;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Members in one process, with mutual TLS. The first three ids found the group. */
final class TestGroup implements AutoCloseable {
    final Map<String, String> addresses = new TreeMap<>();
    final Map<String, Rig> running = new TreeMap<>();

    private final Path folder;

    TestGroup(Path folder) throws IOException {
        this.folder = folder;
        SecurityTest.makeCertificates(folder, "--member", "a,b,c,d,outsider");
        for (String id : List.of("a", "b", "c", "d")) {
            addresses.put(id, "127.0.0.1:" + Rig.freePort());
        }
    }

    Rig start(String id, String certificate, String grid, String separation) throws InterruptedException {
        Map<String, String> cluster = new TreeMap<>(addresses);
        cluster.keySet().removeIf(other -> other.equals("d") && !id.equals("d"));
        Rig rig = new Rig(
                folder.resolve("data-" + id),
                "--grid=" + grid,
                "--separation=" + separation,
                "--http-port=0",
                "--node=" + id,
                "--cluster=" + cluster.toString().replaceAll("[{} ]", ""),
                "--join=" + id.equals("d"),
                "--tls-cert=" + folder.resolve(certificate + ".pem"),
                "--tls-key=" + folder.resolve(certificate + ".key"),
                "--tls-client-ca=" + folder.resolve("ca.pem"));
        running.put(id, rig);
        return rig;
    }

    Rig start(String id) throws InterruptedException {
        return start(id, "member-" + id, "2x2", "timed");
    }

    /** Returns the leader's id, once all three vote. */
    String startThree() throws Exception {
        for (String id : List.of("a", "b", "c")) {
            start(id);
        }
        return awaitWhole();
    }

    String awaitWhole() throws Exception {
        Rig.await(() -> running.get(awaitLeader()).get("health").body().strip().equals("ready"));
        for (Rig rig : running.values()) {
            Rig.await(() -> rig.get("health/streams").statusCode() == 200);
        }
        return awaitLeader();
    }

    void stop(String id) {
        running.remove(id).close();
    }

    void loseDisk(String id) throws IOException {
        stop(id);
        MoreFiles.deleteRecursively(folder.resolve("data-" + id), RecursiveDeleteOption.ALLOW_INSECURE);
    }

    List<String> othersThan(String id) {
        return running.keySet().stream().filter(other -> !other.equals(id)).toList();
    }

    Optional<String> leader() throws Exception {
        for (Map.Entry<String, Rig> member : running.entrySet()) {
            if (member.getValue().get("health").statusCode() == 200) {
                return Optional.of(member.getKey());
            }
        }
        return Optional.empty();
    }

    String awaitLeader() throws Exception {
        Optional<String> leader;
        while ((leader = leader()).isEmpty()) {
            Thread.sleep(50);
        }
        return leader.get();
    }

    ChannelCredentials as(String name) {
        return TlsChannelCredentials.newBuilder()
                .trustManager(PemFiles.trustManager(folder.resolve("ca.pem")))
                .keyManager(PemFiles.keyManager(folder.resolve(name + ".pem"), folder.resolve(name + ".key")))
                .build();
    }

    ManagedChannel channel(String id, String certificate) {
        return running.get(id).channel(as(certificate));
    }

    OperatorServiceGrpc.OperatorServiceBlockingStub operator(String id) {
        return OperatorServiceGrpc.newBlockingStub(channel(id, "operator"));
    }

    Member member(String leaderId, String id) {
        return operator(leaderId).listMembers(ListMembersRequest.getDefaultInstance()).getMembersList().stream()
                .filter(member -> member.getMemberId().equals(id))
                .findAny()
                .orElseThrow();
    }

    @Override
    public void close() {
        running.values().forEach(Rig::close);
    }
}
