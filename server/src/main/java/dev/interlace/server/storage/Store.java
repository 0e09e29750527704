package dev.interlace.server.storage;

import com.google.common.base.Throwables;
import dev.interlace.server.dispatch.persistence.PlanningOutcome;
import dev.interlace.server.dispatch.persistence.SavedTrip;
import dev.interlace.server.input.InputException;
import dev.interlace.server.network.Network;
import dev.interlace.server.stored.Administration;
import dev.interlace.server.stored.Change;
import dev.interlace.server.stored.Entry;
import dev.interlace.server.stored.Map;
import dev.interlace.server.stored.Takeover;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.apache.ratis.protocol.RaftClientReply;
import org.apache.ratis.thirdparty.io.grpc.ServerServiceDefinition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** This server's member of the replicated log. Thread-safe. */
public final class Store implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Store.class);

    private static final long STALL_NANOS = 3_000_000_000L;

    /** The right to plan, and what to go on from. */
    public record Inheritance(LeaderJournal journal, PlanningOutcome state, double lastStoredS, long epoch) {}

    private final StoreSettings settings;
    private final OutcomeCodec outcomes;
    private final Map map;
    private final DataDirectory directory;
    private final Supplier<HostTime> host;
    private final AtomicReference<@Nullable InputException> failure = new AtomicReference<>();
    private final LogStateMachine machine;
    private final RaftMember raft;
    private volatile @Nullable Long committingSinceNanos;
    private volatile Optional<String> shortage = Optional.empty();

    private Store(
            StoreSettings settings,
            Network network,
            Map map,
            DataDirectory directory,
            Supplier<HostTime> host,
            List<ServerServiceDefinition> services)
            throws IOException {
        this.settings = settings;
        this.outcomes = new OutcomeCodec(network);
        this.map = map;
        this.directory = directory;
        this.host = host;
        this.machine = new LogStateMachine(
                settings.directory(), directory.lastIndexAtStart(), map, cause -> failure.compareAndSet(null, cause));
        this.raft = new RaftMember(settings, directory, machine, services);
        lookAround();
    }

    /**
     * Throws {@link InputException} for a directory or a group's address that cannot be used.
     *
     * @param services are offered on the group's port, beside Ratis's own
     */
    public static Store open(StoreSettings settings, Network network, ServerServiceDefinition... services) {
        return open(settings, network, new HostClocks(HostClocks.PROC)::now, services);
    }

    static Store open(
            StoreSettings settings, Network network, Supplier<HostTime> host, ServerServiceDefinition... services) {
        Map map = Fingerprints.of(network);
        DataDirectory directory = DataDirectory.open(settings.directory(), map, settings.membership());
        try {
            return new Store(settings, network, map, directory, host, List.of(services));
        } catch (IOException | RuntimeException e) {
            release(directory);
            Throwable cause = Throwables.getRootCause(e);
            Throwables.throwIfInstanceOf(cause, InputException.class);
            String what = !settings.membership().isAlone()
                            && String.valueOf(e.getMessage()).contains("Failed to start Grpc")
                    ? "cannot listen for the group on " + settings.membership().address()
                    : settings.directory() + ": cannot be opened";
            throw new InputException(what + ": " + DataDirectory.causeOf(cause));
        }
    }

    /** Whether it may {@link #takeOver}. It may have been deposed and not know yet, but then it can commit nothing. */
    public boolean isLeader() {
        return raft.isLeaderReady() && failure.get() == null;
    }

    public RaftMember raft() {
        return raft;
    }

    /** Where vehicles reach the leader, if the log says so and it is another member. */
    public Optional<String> leaderAddress() {
        Takeover last = takeover();
        return raft.otherLeaderId().filter(last.getMemberId()::equals).map(id -> last.getClientAddress());
    }

    public Takeover takeover() {
        return machine.state.takeover();
    }

    public Administration administration() {
        return machine.state.administration();
    }

    /** Returns once a majority has it on disk. Throws if this member is not the leader. */
    public void administer(Administration next) throws IOException, InterruptedException {
        commit(Entry.newBuilder().setAdministration(next));
    }

    /** Fails this member unless the leader plans on its map, and says whether it does. */
    public boolean sharesMapWith(Takeover leader) {
        try {
            DataDirectory.checkMap(settings.directory(), leader.getMap(), map);
            return true;
        } catch (InputException e) {
            failure.compareAndSet(null, e);
            return false;
        }
    }

    /** From now on it can never be used again. */
    public void fail(String cause) {
        failure.compareAndSet(null, new InputException(settings.directory(), cause));
    }

    /** The same, for a disk that has failed. */
    public void failToWrite(IOException cause) {
        fail("cannot be written: " + DataDirectory.causeOf(cause));
    }

    /** Why it can never be used again, if so. */
    public Optional<InputException> failure() {
        if (raft.hasShutDown()) {
            fail("its log has shut down, as it does on a member that has been removed; see above");
        }
        return Optional.ofNullable(failure.get());
    }

    /** For people: why no new trip may begin, if so, as of the last {@link #lookAround}. */
    public Optional<String> shortage() {
        return shortage;
    }

    /** For people: says so if a commit hangs, as on a disk that has stopped answering. */
    public Optional<String> stall() {
        Long sinceNanos = committingSinceNanos;
        return sinceNanos != null && System.nanoTime() - sinceNanos > STALL_NANOS
                ? Optional.of("a commit has not come back for seconds")
                : Optional.empty();
    }

    /** Call this several times a second. */
    public void lookAround() {
        Optional<String> now = directory.shortage(settings.reserveBytes());
        if (now.isPresent() && shortage.isEmpty()) {
            LOG.error("{}; no new trip is taken until {} has room", now.get(), settings.directory());
        } else if (now.isEmpty() && shortage.isPresent()) {
            LOG.info("{} has room again", settings.directory());
        }
        shortage = now;
        markIfStarted();
    }

    /** Until this has seen a new voter, a crash costs it its log, as a lost disk would. */
    public void markIfStarted() {
        try {
            if (raft.isStarted()) {
                directory.markStarted();
            }
        } catch (IOException e) {
            failToWrite(e);
        }
    }

    /** The trips that have been stored since the last call. Call it on the thread that calls {@link #takeOver}. */
    public List<SavedTrip> changedTrips() {
        return outcomes.readAhead(machine.state.trips());
    }

    /** The server's time at the last write. */
    public double lastStoredS() {
        return machine.state.clock().getTimeS();
    }

    /**
     * Becomes the planner. From here on nothing that an earlier one still writes has any effect.
     *
     * @param onCommit hears the real seconds that each commit takes
     * @throws IOException if it is not the leader after all
     * @throws InputException if the stored clock cannot be continued
     */
    public Inheritance takeOver(String clientAddress, double rate, DoubleConsumer onCommit)
            throws IOException, InterruptedException {
        long epoch = commit(Entry.newBuilder()
                .setTakeover(Takeover.newBuilder()
                        .setMemberId(RatisServers.idOf(settings.membership()).toString())
                        .setClientAddress(clientAddress)
                        .setMap(map)));
        directory.markStarted();
        Change state = machine.state.snapshot().getState();
        PlanningOutcome outcome = outcomes.read(state);
        ClockSuccession succession = new ClockSuccession(settings, state.getClock(), state.getTripsCount(), hostTime());
        RunningClock clock = succession.next(machine.clocks, rate);
        return new Inheritance(
                new LeaderJournal(this, epoch, clock, succession.leaseEndS(), onCommit),
                outcome,
                state.getClock().getTimeS(),
                epoch);
    }

    HostTime hostTime() {
        return host.get();
    }

    boolean holdsTrips() {
        return machine.state.holdsTrips();
    }

    /** Returns the entry's index once a majority has it on disk. */
    long commit(Entry.Builder entry) throws IOException, InterruptedException {
        byte[] bytes = entry.setFormat(StoredState.FORMAT).build().toByteArray();
        RaftClientReply reply;
        try {
            committingSinceNanos = System.nanoTime();
            reply = raft.write(bytes);
        } finally {
            committingSinceNanos = null;
        }
        if (!reply.isSuccess() || reply.getMessage().getContent().equals(LogStateMachine.STALE.getContent())) {
            throw new IOException(
                    reply.isSuccess() ? "another member has taken over" : String.valueOf(reply.getException()));
        }
        return reply.getLogIndex();
    }

    @Override
    public void close() {
        try {
            raft.close();
        } catch (IOException e) {
            LOG.warn("closing the log failed", e);
        }
        release(directory);
    }

    private static void release(DataDirectory directory) {
        try {
            directory.close();
        } catch (IOException e) {
            LOG.warn("unlocking {} failed", directory.path(), e);
        }
    }
}
