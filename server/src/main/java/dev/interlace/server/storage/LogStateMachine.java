package dev.interlace.server.storage;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.interlace.server.input.InputException;
import dev.interlace.server.stored.Entry;
import dev.interlace.server.stored.Map;
import dev.interlace.server.stored.Snapshot;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadFactory;
import java.util.function.Consumer;
import org.apache.ratis.io.MD5Hash;
import org.apache.ratis.proto.RaftProtos.LogEntryProto;
import org.apache.ratis.protocol.Message;
import org.apache.ratis.protocol.RaftGroupId;
import org.apache.ratis.server.RaftServer;
import org.apache.ratis.server.protocol.TermIndex;
import org.apache.ratis.server.raftlog.RaftLog;
import org.apache.ratis.server.storage.FileInfo;
import org.apache.ratis.server.storage.RaftStorage;
import org.apache.ratis.statemachine.StateMachineStorage;
import org.apache.ratis.statemachine.TransactionContext;
import org.apache.ratis.statemachine.impl.BaseStateMachine;
import org.apache.ratis.statemachine.impl.SimpleStateMachineStorage;
import org.apache.ratis.statemachine.impl.SingleFileSnapshotInfo;
import org.apache.ratis.util.LifeCycle;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What Ratis calls: it applies committed entries to the {@link StoredState}, and writes and loads snapshots. */
final class LogStateMachine extends BaseStateMachine {
    /** The reply to a change from a leader that has been replaced. Any other reply is empty. */
    static final Message STALE = Message.valueOf("stale");

    private static final Logger LOG = LoggerFactory.getLogger(LogStateMachine.class);
    private static final long SNAPSHOT_RETRY_NANOS = 10_000_000_000L;
    private static final ThreadFactory WRITERS = new ThreadFactoryBuilder()
            .setNameFormat("interlace-snapshot")
            .setDaemon(true)
            .build();

    /** A snapshot on its way to the disk. */
    private record Writing(TermIndex last, Path file, Future<MD5Hash> checksum) {}

    final StoredState state = new StoredState();
    final ClockRecovery clocks = new ClockRecovery();

    private final SimpleStateMachineStorage storage = new SimpleStateMachineStorage();
    private final Path directory;
    private final long lastIndexAtStart;
    private final Map map;
    private final Consumer<InputException> onFailure;

    // Guarded by this.
    private @Nullable Writing writing;

    private long nextSnapshotNanos = System.nanoTime();

    LogStateMachine(Path directory, long lastIndexAtStart, Map map, Consumer<InputException> onFailure) {
        this.directory = directory;
        this.lastIndexAtStart = lastIndexAtStart;
        this.map = map;
        this.onFailure = onFailure;
    }

    @Override
    public void initialize(RaftServer server, RaftGroupId group, RaftStorage raftStorage) throws IOException {
        getLifeCycle()
                .startAndTransition(
                        () -> {
                            super.initialize(server, group, raftStorage);
                            storage.init(raftStorage);
                            load(storage.getLatestSnapshot());
                        },
                        IOException.class);
    }

    /** The leader is about to replace the snapshots' folder. */
    @Override
    public synchronized void pause() {
        awaitWriting();
        if (getLifeCycle().compareAndTransition(LifeCycle.State.RUNNING, LifeCycle.State.PAUSING)) {
            getLifeCycle().transition(LifeCycle.State.PAUSED);
        }
    }

    @Override
    public void reinitialize() throws IOException {
        SingleFileSnapshotInfo installed = Objects.requireNonNull(storage.loadLatestSnapshot());
        // Ratis has written it without waiting for the disk, and has dropped the log that it replaces.
        Path file = installed.getFile().getPath();
        for (Path written : List.of(file, file.resolveSibling("."), file.resolveSibling(".."))) {
            DataDirectory.sync(written);
        }
        getLifeCycle().startAndTransition(() -> load(installed), IOException.class);
    }

    private void load(@Nullable SingleFileSnapshotInfo info) {
        if (info != null) {
            reporting(() -> {
                Snapshot snapshot = Snapshots.read(directory, info.getFile().getPath());
                if (snapshot.getTakeover().hasMap()) {
                    DataDirectory.checkMap(directory, snapshot.getTakeover().getMap(), map);
                }
                state.load(snapshot);
                clocks.saw(snapshot.getState().getClock(), System.nanoTime(), false);
                setLastAppliedTermIndex(info.getTermIndex());
            });
        }
    }

    private void reporting(Runnable step) {
        try {
            step.run();
        } catch (InputException e) {
            onFailure.accept(e);
            throw e;
        }
    }

    @Override
    public CompletableFuture<Message> applyTransaction(TransactionContext transaction) {
        LogEntryProto logged = transaction.getLogEntry();
        Entry entry;
        try {
            entry = Entry.parseFrom(
                    logged.getStateMachineLogEntry().getLogData().asReadOnlyByteBuffer());
        } catch (IOException e) {
            throw new IllegalStateException("entry " + logged.getIndex() + " is malformed", e);
        }
        // A member that cannot understand an entry must stop, not go on without it.
        reporting(() -> DataDirectory.checkFormat(directory, entry.getFormat()));
        boolean counts = true;
        if (entry.hasTakeover()) {
            reporting(
                    () -> DataDirectory.checkMap(directory, entry.getTakeover().getMap(), map));
            state.takeOver(entry.getTakeover(), logged.getIndex());
        } else if (entry.hasAdministration()) {
            state.administer(entry.getAdministration());
        } else {
            counts = state.apply(entry.getChange());
            if (counts) {
                clocks.saw(entry.getChange().getClock(), System.nanoTime(), logged.getIndex() > lastIndexAtStart);
            }
        }
        updateLastAppliedTermIndex(logged.getTerm(), logged.getIndex());
        return CompletableFuture.completedFuture(counts ? Message.EMPTY : STALE);
    }

    /**
     * No entry is applied, and so no plan leaves, during this call. So it only starts the writing. Ratis asks again
     * after each entry until it is given an index, and only then drops the log before that.
     */
    @Override
    public synchronized long takeSnapshot() {
        Writing started = writing;
        if (started == null
                && System.nanoTime() - nextSnapshotNanos >= 0
                && getLifeCycleState() == LifeCycle.State.RUNNING) {
            Snapshot snapshot = state.snapshot();
            TermIndex last = getLastAppliedTermIndex();
            Path file = storage.getSnapshotFile(last.getTerm(), last.getIndex()).toPath();
            FutureTask<MD5Hash> checksum = new FutureTask<>(() -> Snapshots.prepare(snapshot, file));
            WRITERS.newThread(checksum).start();
            writing = new Writing(last, file, checksum);
        }
        return started != null && started.checksum().isDone() ? finish(started) : RaftLog.INVALID_LOG_INDEX;
    }

    private long finish(Writing started) {
        writing = null;
        try {
            MD5Hash checksum = Objects.requireNonNull(Uninterruptibles.getUninterruptibly(started.checksum()));
            Snapshots.publish(started.file(), checksum);
            storage.updateLatestSnapshot(
                    new SingleFileSnapshotInfo(new FileInfo(started.file(), checksum), started.last()));
            return started.last().getIndex();
        } catch (IOException | ExecutionException e) {
            LOG.error(
                    "cannot write a snapshot in {}: {}", directory, DataDirectory.causeOf(Throwables.getRootCause(e)));
            nextSnapshotNanos = System.nanoTime() + SNAPSHOT_RETRY_NANOS;
            return RaftLog.INVALID_LOG_INDEX;
        }
    }

    private synchronized void awaitWriting() {
        if (writing != null) {
            finish(writing);
        }
    }

    @Override
    public void notifyLogFailed(Throwable cause, @Nullable LogEntryProto entry) {
        onFailure.accept(new InputException(
                directory, "cannot be written: " + DataDirectory.causeOf(Throwables.getRootCause(cause))));
    }

    @Override
    public StateMachineStorage getStateMachineStorage() {
        return storage;
    }

    @Override
    public void close() {
        awaitWriting();
    }
}
