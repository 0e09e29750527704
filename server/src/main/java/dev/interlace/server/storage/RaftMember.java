package dev.interlace.server.storage;

import com.google.common.base.Throwables;
import dev.interlace.server.members.LogState;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.ratis.protocol.ClientId;
import org.apache.ratis.protocol.GroupManagementRequest;
import org.apache.ratis.protocol.Message;
import org.apache.ratis.protocol.RaftClientReply;
import org.apache.ratis.protocol.RaftClientRequest;
import org.apache.ratis.protocol.RaftGroup;
import org.apache.ratis.protocol.RaftPeer;
import org.apache.ratis.protocol.RaftPeerId;
import org.apache.ratis.protocol.SetConfigurationRequest;
import org.apache.ratis.protocol.TransferLeadershipRequest;
import org.apache.ratis.server.DivisionInfo;
import org.apache.ratis.server.RaftServer;
import org.apache.ratis.thirdparty.com.google.protobuf.UnsafeByteOperations;
import org.apache.ratis.thirdparty.io.grpc.ServerServiceDefinition;
import org.apache.ratis.util.LifeCycle;
import org.jspecify.annotations.Nullable;

/**
 * This server's part in Raft. A member of a group with an empty directory has none at first: it may have lost a disk on
 * which it had voted and stored entries. It gets a log by founding a new group, or from a leader that has first taken
 * it out of the voters. Thread-safe.
 */
public final class RaftMember {
    private static final long HANDOVER_MS = 3000;

    private final Membership membership;
    private final DataDirectory directory;
    private final RaftServer server;
    private final ClientId clientId = ClientId.randomId();
    private final AtomicLong calls = new AtomicLong();
    private volatile RaftServer.@Nullable Division division;

    RaftMember(
            StoreSettings settings,
            DataDirectory directory,
            LogStateMachine machine,
            List<ServerServiceDefinition> services)
            throws IOException {
        this.membership = settings.membership();
        this.directory = directory;
        boolean withLog = membership.isAlone() || directory.hasLog();
        this.server = RatisServers.build(settings, machine, withLog, services);
        try {
            server.start();
            this.division = withLog ? server.getDivision(RatisServers.GROUP) : null;
        } catch (IOException | RuntimeException e) {
            server.close();
            throw e;
        }
    }

    public LogState logState() {
        if (!directory.isNew()) {
            return LogState.LOG_STATE_KEPT;
        }
        if (division == null) {
            return directory.joins() ? LogState.LOG_STATE_ABSENT : LogState.LOG_STATE_UNDECIDED;
        }
        if (directory.joins()) {
            return LogState.LOG_STATE_CATCHING_UP;
        }
        return division.getRaftLog().getNextIndex() > 0 ? LogState.LOG_STATE_KEPT : LogState.LOG_STATE_FOUNDING;
    }

    /** Starts a log in which all of {@code --cluster} vote, unless the group has been found to exist. */
    public synchronized void found() throws IOException {
        if (logState() == LogState.LOG_STATE_UNDECIDED) {
            startLog(RatisServers.founders(membership));
        }
    }

    /** The group exists, so this member must never found it. */
    public synchronized void awaitLog() throws IOException {
        if (logState() == LogState.LOG_STATE_UNDECIDED) {
            directory.markJoining();
        }
    }

    /** Starts a log with no voters. Ratis neither votes nor stands for election until the leader has added it. */
    public synchronized void startCatchingUp() throws IOException {
        if (logState() == LogState.LOG_STATE_ABSENT) {
            startLog(RaftGroup.valueOf(RatisServers.GROUP));
        }
    }

    private void startLog(RaftGroup group) throws IOException {
        check(server.groupManagement(
                GroupManagementRequest.newAdd(clientId, server.getId(), calls.incrementAndGet(), group, true)));
        division = server.getDivision(RatisServers.GROUP);
    }

    private Optional<DivisionInfo> info() {
        return Optional.ofNullable(division).map(RaftServer.Division::getInfo);
    }

    /** Whether it has entries, and is past catching up. */
    boolean isStarted() {
        return appliedIndex() >= 0
                && info().map(DivisionInfo::getLifeCycleState).orElseThrow() == LifeCycle.State.RUNNING;
    }

    boolean hasShutDown() {
        return !info().map(DivisionInfo::isAlive).orElse(true);
    }

    boolean isLeaderReady() {
        return info().map(DivisionInfo::isLeaderReady).orElse(false);
    }

    Optional<String> otherLeaderId() {
        return info().filter(info -> !info.isLeader())
                .map(DivisionInfo::getLeaderId)
                .map(RaftPeerId::toString);
    }

    /** Whether it has a log, and knows of no leader. */
    public boolean isLeaderless() {
        return info().map(info -> info.getLeaderId() == null).orElse(false);
    }

    /** -1 if it has applied nothing. */
    public long appliedIndex() {
        return info().map(DivisionInfo::getLastAppliedIndex).orElse(-1L);
    }

    /** By id, their addresses. While the voters change, it has the old and the new. */
    public SortedMap<String, String> voters() {
        SortedMap<String, String> voters = new TreeMap<>();
        Optional.ofNullable(division)
                .ifPresent(own -> own.getRaftConf()
                        .getAllPeers()
                        .forEach(peer -> voters.put(peer.getId().toString(), peer.getAddress())));
        return voters;
    }

    /** For the leader. Returns when new voters have caught up and the change is committed. */
    public void setVoters(Map<String, String> addresses) throws IOException, InterruptedException {
        List<RaftPeer> peers = addresses.entrySet().stream()
                .map(voter -> RatisServers.peer(voter.getKey(), voter.getValue()))
                .toList();
        check(await(server.setConfigurationAsync(new SetConfigurationRequest(
                clientId, server.getId(), RatisServers.GROUP, calls.incrementAndGet(), peers))));
    }

    /** For the leader, which can commit nothing meanwhile. */
    public void handOverTo(String id) throws IOException, InterruptedException {
        check(await(server.transferLeadershipAsync(new TransferLeadershipRequest(
                clientId,
                server.getId(),
                RatisServers.GROUP,
                calls.incrementAndGet(),
                RaftPeerId.valueOf(id),
                HANDOVER_MS))));
    }

    /** Drops the connections to the other voters. gRPC would wait up to two minutes before it tried one again. */
    public void reconnect() {
        for (String id : voters().keySet()) {
            server.getServerRpc().handleException(RaftPeerId.valueOf(id), new IOException("no leader is known"), true);
        }
    }

    RaftClientReply write(byte[] entry) throws IOException, InterruptedException {
        return await(server.submitClientRequestAsync(RaftClientRequest.newBuilder()
                .setClientId(clientId)
                .setServerId(server.getId())
                .setGroupId(RatisServers.GROUP)
                .setCallId(calls.incrementAndGet())
                .setType(RaftClientRequest.writeRequestType())
                .setMessage(Message.valueOf(UnsafeByteOperations.unsafeWrap(entry)))
                .build()));
    }

    private static RaftClientReply await(CompletableFuture<RaftClientReply> reply)
            throws IOException, InterruptedException {
        try {
            return reply.get();
        } catch (ExecutionException e) {
            throw new IOException(Throwables.getRootCause(e).getMessage(), e);
        }
    }

    private static void check(RaftClientReply reply) throws IOException {
        if (!reply.isSuccess()) {
            throw new IOException(String.valueOf(reply.getException()), reply.getException());
        }
    }

    void close() throws IOException {
        server.close();
    }
}
