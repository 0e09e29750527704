package dev.interlace.server.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.net.HostAndPort;
import dev.interlace.server.rpc.Requests;
import dev.interlace.v1.AddMemberRequest;
import dev.interlace.v1.CloseEdgeRequest;
import dev.interlace.v1.ListBlockedPlacesRequest;
import dev.interlace.v1.MemberRole;
import dev.interlace.v1.RemoveMemberRequest;
import dev.interlace.v1.TransferLeadershipRequest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** How a group keeps what it has stored while its members come and go. */
@Timeout(120)
@Tag("slow")
class MembersTest {
    private static final String EDGE = "x0y1-x1y1";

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

    private void closeEdge(String leader) {
        group.operator(leader)
                .closeEdge(CloseEdgeRequest.newBuilder().setEdgeId(EDGE).build());
    }

    private List<String> closedEdges() throws Exception {
        return group.operator(group.awaitLeader())
                .listBlockedPlaces(ListBlockedPlacesRequest.getDefaultInstance())
                .getClosedEdgeIdsList();
    }

    @Test
    void aClosureOutlivesTheLossOfEachDiskInTurnInAQuietGroup() throws Exception {
        String leader = group.startThree();
        closeEdge(leader);

        for (String follower : group.othersThan(leader)) {
            group.loseDisk(follower);
            group.start(follower);
            group.awaitWhole();
        }
        group.loseDisk(leader);
        group.start(leader);

        assertThat(closedEdges()).containsExactly(EDGE);
    }

    /** Only the leader and the emptied member have had the closure, so the other must not win with its vote. */
    @Test
    void aMemberThatHasLostItsDiskElectsNobody() throws Exception {
        String leader = group.startThree();
        String behind = group.othersThan(leader).get(0);
        String emptied = group.othersThan(leader).get(1);
        group.stop(behind);
        closeEdge(leader);
        group.stop(leader);
        group.loseDisk(emptied);

        group.start(behind);
        group.start(emptied);

        // Several elections and a takeover fit in this.
        for (int i = 0; i < 50; i++) {
            assertThat(group.leader()).isEmpty();
            Thread.sleep(100);
        }
        group.start(leader);
        assertThat(closedEdges()).containsExactly(EDGE);
    }

    /** Left to gRPC's backoff, the tenth try would come after some two minutes. */
    @Test
    @Timeout(75)
    void aMemberThatIsAloneKeepsCallingTheOthers() throws Exception {
        group.startThree();
        List.of("b", "c").forEach(group::stop);
        int port = HostAndPort.fromString(group.addresses.get("b")).getPort();

        try (ServerSocket inPlaceOfB = new ServerSocket(port, 50, InetAddress.getLoopbackAddress())) {
            inPlaceOfB.setSoTimeout(15_000);
            Rig.await(() -> group.leader().isEmpty());
            for (int i = 0; i < 12; i++) {
                inPlaceOfB.accept().close();
            }
        }

        group.start("b");
        assertThat(closedEdges()).isEmpty();
    }

    @Test
    void aNewMemberHoldsStreamsThenVotesAndThenLeads() throws Exception {
        String leader = group.startThree();
        closeEdge(leader);
        AddMemberRequest.Builder d =
                AddMemberRequest.newBuilder().setMemberId("d").setAddress(group.addresses.get("d"));
        Rig added = group.start("d");

        group.operator(leader).addMember(d.setNonVoter(true).build());
        group.awaitWhole();
        assertThat(group.member(leader, "d").getRole()).isEqualTo(MemberRole.MEMBER_ROLE_NON_VOTER);
        assertThat(Rig.drive(
                                added.channel(group.as("fleet")),
                                Requests.join("van").setOrigin(Requests.edge("x1y1-x2y1")))
                        .read()
                        .hasPlan())
                .isTrue();
        assertThatThrownBy(() -> handOver(leader, "d")).hasMessageContaining("member d does not vote");

        group.operator(leader).addMember(d.setNonVoter(false).build());
        group.awaitWhole();
        handOver(leader, "d");
        Rig.await(() -> group.awaitLeader().equals("d"));
        assertThat(closedEdges()).containsExactly(EDGE);

        group.awaitWhole();
        remove("d", leader);
        assertThatThrownBy(group.running.get(leader).server::awaitTermination).hasMessageContaining("removed");
    }

    private void handOver(String leader, String id) {
        group.operator(leader)
                .transferLeadership(
                        TransferLeadershipRequest.newBuilder().setMemberId(id).build());
    }

    private void remove(String leader, String id) {
        group.operator(leader)
                .removeMember(RemoveMemberRequest.newBuilder().setMemberId(id).build());
    }

    @Test
    void changesThatWouldHarmTheGroupAreRefusedByName() throws Exception {
        String leader = group.startThree();
        String dead = group.othersThan(leader).get(0);
        String alive = group.othersThan(leader).get(1);
        group.stop(dead);
        Rig.await(() -> !group.member(leader, dead).getUp());

        assertThatThrownBy(() -> remove(leader, alive)).hasMessageContaining("only 1 of 2 voters would be up");
        assertThatThrownBy(() -> remove(leader, leader)).hasMessageContaining("hand over the lead first");
        assertThatThrownBy(() -> remove(leader, "z")).hasMessageContaining("no such member, but a, b, c");
        assertThatThrownBy(() -> handOver(leader, dead)).hasMessageContaining("is down");
        assertThatThrownBy(() -> add(leader, dead, group.addresses.get("d")))
                .hasMessageContaining("another address needs another id");
        assertThatThrownBy(() -> add(leader, "d", group.addresses.get(alive)))
                .hasMessageContaining("is the address of member " + alive);
        assertThatThrownBy(() -> add(leader, "d", "nowhere")).hasMessageContaining("must be HOST:PORT");
    }

    @Test
    void aWrongAddressHarmsNoMemberAndCanBeCorrected() throws Exception {
        String leader = group.startThree();

        add(leader, "d", group.addresses.get(leader).replace("127.0.0.1", "localhost"));
        Thread.sleep(1000);
        assertThat(group.member(leader, "d").getUp()).isFalse();
        remove(leader, "d");
        group.start("d");
        add(leader, "d", group.addresses.get("d"));

        assertThat(group.awaitWhole()).isEqualTo(leader);
    }

    private void add(String leader, String id, String address) {
        group.operator(leader)
                .addMember(AddMemberRequest.newBuilder()
                        .setMemberId(id)
                        .setAddress(address)
                        .build());
    }
}
