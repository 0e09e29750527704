package dev.interlace.server.group;

import dev.interlace.server.members.FromLeader;
import dev.interlace.server.members.FromMember;
import dev.interlace.server.members.LogState;
import dev.interlace.server.members.MemberStatus;
import dev.interlace.server.network.Network;
import dev.interlace.server.rpc.StreamHolder;
import dev.interlace.server.rpc.Unavailable;
import dev.interlace.server.storage.RaftMember;
import dev.interlace.server.storage.Store;
import dev.interlace.server.storage.StoreSettings;
import dev.interlace.server.stored.Takeover;
import dev.interlace.server.tls.TrustedMembers;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.ratis.thirdparty.io.grpc.ServerServiceDefinition;
import org.apache.ratis.thirdparty.io.grpc.stub.ServerCallStreamObserver;
import org.apache.ratis.thirdparty.io.grpc.stub.ServerCalls;
import org.apache.ratis.thirdparty.io.grpc.stub.StreamObserver;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** This server's place in its group, which may be none: its store, the streams that it holds, and its upkeep. */
public final class Group implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Group.class);
    private static final int PROBE_MS = 250;
    private static final int UPKEEP_MS = 200;

    /** Longer than an election takes, so that none is broken off. */
    private static final long RECONNECT_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final StoreSettings settings;
    private final TrustedMembers trusted;
    private final String release;
    private final String separation;
    private final ScheduledExecutorService relaying = Threads.single("interlace-streams");
    private final ScheduledExecutorService upkeep = Threads.single("interlace-group");

    /**
     * The group's port opens with the store. Calls on it wait for this, as to turn them away would look like absence.
     */
    private final CompletableFuture<Store> opened = new CompletableFuture<>();

    private final Store store;
    private final StreamHolder streams;
    private final LeaderLinks leaders;
    private final Founding founding;
    private volatile Supplier<Unavailable> whyNot = () -> Unavailable.because("the server is starting");
    private volatile String clientAddress = "";

    // Confined to the upkeep's thread.
    private long connectedNanos = System.nanoTime();
    private LogState lastState = LogState.LOG_STATE_UNDECIDED;
    private List<String> lastMembers = List.of();

    /** Opens the store, and throws {@link InputException} as that does. */
    public Group(StoreSettings settings, TrustedMembers trusted, Network network, String release, String separation) {
        this.separation = separation;
        this.settings = settings;
        this.trusted = trusted;
        this.release = release;
        try {
            this.store = Store.open(settings, network, service());
        } catch (RuntimeException e) {
            opened.completeExceptionally(e);
            throw e;
        }
        this.streams = new StreamHolder(network, relaying, () -> whyNot.get());
        this.leaders = new LeaderLinks(settings.membership().id(), separation, store, streams, this::status);
        this.founding = new Founding(settings, store.raft());
        opened.complete(store);
        if (!settings.membership().isAlone()) {
            Threads.repeat(relaying, PROBE_MS, leaders::probe);
            Threads.repeat(upkeep, UPKEEP_MS, this::keepUp);
        }
    }

    private ServerServiceDefinition service() {
        return ServerServiceDefinition.builder(MemberCalls.SERVICE)
                .addMethod(MemberCalls.GET_STATUS, ServerCalls.asyncUnaryCall((request, answer) -> tellStatus(answer)))
                .addMethod(MemberCalls.LINK, ServerCalls.asyncBidiStreamingCall(this::link))
                .build();
    }

    private void tellStatus(StreamObserver<MemberStatus> answer) {
        opened.join();
        answer.onNext(status());
        answer.onCompleted();
    }

    private StreamObserver<FromLeader> link(StreamObserver<FromMember> leader) {
        opened.join();
        return new LeaderLink(leaders, (ServerCallStreamObserver<FromMember>) leader, relaying);
    }

    private MemberStatus status() {
        return MemberStatus.newBuilder()
                .setLog(store.raft().logState())
                .setAppliedIndex(store.raft().appliedIndex())
                .setRelease(release)
                .setClientAddress(clientAddress)
                .build();
    }

    /** The server listens for vehicles at that address, and turns them away for that reason when it must. */
    public void listening(String address, Supplier<Unavailable> reason) {
        clientAddress = address;
        whyNot = reason;
    }

    private void keepUp() {
        RaftMember raft = store.raft();
        store.markIfStarted();
        trustMembers();
        try {
            if (raft.logState() == LogState.LOG_STATE_UNDECIDED) {
                founding.ask();
            }
        } catch (IOException e) {
            store.failToWrite(e);
        }
        if (raft.logState() == LogState.LOG_STATE_ABSENT && lastState != LogState.LOG_STATE_ABSENT) {
            LOG.info("the group has a log and this member has none, so it does not vote unless the leader"
                    + " brings it up to date");
        }
        lastState = raft.logState();
        if (!raft.isLeaderless()) {
            connectedNanos = System.nanoTime();
        } else if (System.nanoTime() - connectedNanos > RECONNECT_NANOS) {
            raft.reconnect();
            connectedNanos = System.nanoTime();
        }
    }

    private void trustMembers() {
        Set<String> ids = new HashSet<>(leaders.memberIds());
        ids.addAll(store.raft().voters().keySet());
        List<dev.interlace.server.stored.Member> members =
                store.administration().getMembersList();
        members.forEach(member -> ids.add(member.getId()));
        trusted.setCurrent(ids);
        warnIfFlagIsOutdated(members.stream()
                .map(member -> member.getId() + "=" + member.getAddress())
                .toList());
    }

    private void warnIfFlagIsOutdated(List<String> members) {
        // Not while it replays old decisions.
        if (streams.uplink().isPresent()
                && store.raft().logState() == LogState.LOG_STATE_KEPT
                && !members.equals(lastMembers)) {
            lastMembers = members;
            if (!members.equals(settings.membership().members())) {
                LOG.warn(
                        "the group's members are {}; make --cluster say so before the next start",
                        String.join(",", members));
            }
        }
    }

    public Store store() {
        return store;
    }

    /** What serves vehicles on a member of a group. A server that is alone has none, as its planner does that. */
    public Optional<StreamHolder> streams() {
        return settings.membership().isAlone() ? Optional.empty() : Optional.of(streams);
    }

    /** Where clients reach the leader, if that is known and is another member. */
    public Optional<String> leaderAddress() {
        return store.leaderAddress()
                .or(() -> streams.uplink()
                        .map(uplink -> uplink.leader().getTakeover())
                        .filter(leader -> !leader.getMemberId()
                                .equals(settings.membership().id()))
                        .map(Takeover::getClientAddress));
    }

    /** For when it has taken over. */
    public Term newTerm() {
        return new Term(settings, store, separation);
    }

    @Override
    public void close() {
        upkeep.shutdownNow();
        relaying.execute(() -> {
            leaders.close();
            relaying.shutdownNow();
        });
        store.close();
    }
}
