package dev.interlace.server.storage;

import com.google.common.base.Splitter;
import com.google.protobuf.CodedOutputStream;
import dev.interlace.server.input.InputException;
import dev.interlace.server.stored.Entry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.ratis.proto.RaftProtos.LogEntryProto;
import org.apache.ratis.server.RaftServerConfigKeys;
import org.apache.ratis.server.RaftServerConfigKeys.Log.CorruptionPolicy;
import org.apache.ratis.server.raftlog.segmented.LogSegment;
import org.apache.ratis.server.raftlog.segmented.LogSegmentPath;
import org.apache.ratis.server.raftlog.segmented.SegmentedRaftLogFormat;
import org.apache.ratis.statemachine.impl.SimpleStateMachineStorage;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads a directory's snapshot and log before Ratis does. Ratis would start on some kinds of damage, with trips
 * missing, and on others would change files before it gave up.
 */
final class LogCheck {
    private static final Logger LOG = LoggerFactory.getLogger(LogCheck.class);

    /** The start of an entry that was being written when the server died. */
    private record Tear(Path file, long position) {}

    private final Path directory;
    private final Path group;
    private final boolean alone;

    /** The last index that the snapshot and the entries so far cover. */
    private long covered = -1;

    private long logged = -1;

    /** How much of the present file has been found sound. */
    private int soundBytes;

    private @Nullable Tear tear;

    LogCheck(Path directory, boolean alone) {
        this.directory = directory;
        this.group = directory.resolve(DataDirectory.GROUP.toString());
        this.alone = alone;
    }

    /**
     * Returns the last index, or throws {@link InputException} with the cause. Only a directory that passes may be
     * changed.
     */
    long run() throws IOException {
        Path current = group.resolve("current");
        checkVote(current.resolve("raft-meta"));
        Optional<Path> snapshot = latestSnapshot();
        if (snapshot.isPresent()) {
            Snapshots.read(directory, snapshot.get());
            covered = indexOf(snapshot.get());
        }
        List<LogSegmentPath> segments = list(current).stream()
                .map(LogSegmentPath::matchLogSegment)
                .filter(Objects::nonNull)
                .sorted(Comparator.comparing(LogSegmentPath::getStartEnd))
                .toList();
        // A member that has just been sent a snapshot has no log, and the others have what it lacks.
        if (segments.isEmpty() && (alone || snapshot.isEmpty())) {
            throw DataDirectory.damaged(directory, "its log is missing");
        }
        for (LogSegmentPath segment : segments) {
            check(segment);
        }
        if (covered < 0) {
            throw DataDirectory.damaged(directory, "its log is empty");
        }
        if (alone && logged < snapshot.map(LogCheck::indexOf).orElse(0L)) {
            throw DataDirectory.damaged(directory, "its log ends before its snapshot does");
        }
        mendTear();
        return covered;
    }

    private void checkVote(Path file) throws IOException {
        Properties vote = new Properties();
        if (Files.exists(file)) {
            try (var in = Files.newInputStream(file)) {
                vote.load(in);
            } catch (IllegalArgumentException e) {
                vote.clear();
            }
        }
        if (!vote.getProperty("term", "").matches("\\d{1,18}") || vote.getProperty("votedFor") == null) {
            throw DataDirectory.damaged(directory, "raft-meta is missing or unreadable");
        }
    }

    private Optional<Path> latestSnapshot() throws IOException {
        return list(group.resolve("sm")).stream()
                .filter(file -> SimpleStateMachineStorage.SNAPSHOT_REGEX
                        .matcher(file.getFileName().toString())
                        .matches())
                .max(Comparator.comparingLong(LogCheck::indexOf));
    }

    private static long indexOf(Path snapshot) {
        return SimpleStateMachineStorage.getTermIndexFromSnapshotFile(snapshot.toFile())
                .getIndex();
    }

    private static List<Path> list(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    private void check(LogSegmentPath segment) throws IOException {
        Path file = segment.getPath();
        // Its name is log_FIRST-LAST, or log_inprogress_FIRST.
        List<String> indices =
                Splitter.on('-').splitToList(file.getFileName().toString().replaceFirst("\\D+", ""));
        boolean open = indices.size() == 1;
        requireNoGapBefore(Long.parseLong(indices.get(0)));
        soundBytes = SegmentedRaftLogFormat.getHeaderLength();
        String fault = "its end is unreadable";
        try {
            LogSegment.readSegmentFile(
                    file.toFile(),
                    segment.getStartEnd(),
                    RaftServerConfigKeys.Log.Appender.BUFFER_BYTE_LIMIT_DEFAULT,
                    CorruptionPolicy.EXCEPTION,
                    null,
                    this::check);
        } catch (IOException | UncheckedIOException | IllegalStateException e) {
            fault = String.valueOf(e.getMessage());
        }
        LogTail.Kind tail = open ? new LogTail(Files.readAllBytes(file), soundBytes).kind() : LogTail.Kind.NOTHING;
        if (tail == LogTail.Kind.DAMAGED || (!open && logged < Long.parseLong(indices.get(1)))) {
            throw DataDirectory.damaged(directory, file.getFileName() + ", after entry " + logged + ": " + fault);
        }
        if (tail == LogTail.Kind.TORN) {
            tear = new Tear(file, soundBytes);
        }
    }

    private void requireNoGapBefore(long index) {
        if (index > covered + 1) {
            throw DataDirectory.damaged(
                    directory, "entries " + (covered + 1) + " to " + (index - 1) + " are in no log or snapshot");
        }
    }

    private void check(LogEntryProto entry) {
        requireNoGapBefore(entry.getIndex());
        soundBytes += CodedOutputStream.computeUInt32SizeNoTag(entry.getSerializedSize())
                + entry.getSerializedSize()
                + Integer.BYTES;
        logged = entry.getIndex();
        covered = Math.max(covered, logged);
        if (entry.hasStateMachineLogEntry()) {
            try {
                Entry ours = Entry.parseFrom(
                        entry.getStateMachineLogEntry().getLogData().asReadOnlyByteBuffer());
                DataDirectory.checkFormat(directory, ours.getFormat());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private void mendTear() throws IOException {
        if (tear != null) {
            LOG.warn("dropping an unfinished write at the end of {}", tear.file());
            try (FileChannel channel = FileChannel.open(tear.file(), StandardOpenOption.WRITE)) {
                channel.truncate(tear.position()).force(true);
            }
        }
    }
}
