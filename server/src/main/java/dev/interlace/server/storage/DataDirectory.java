package dev.interlace.server.storage;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.primitives.Ints;
import dev.interlace.server.input.InputException;
import dev.interlace.server.stored.Manifest;
import dev.interlace.server.stored.Map;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.ratis.util.AtomicFileOutputStream;

/**
 * A directory that has been found to be this server's, and is locked for it. Whatever is wrong with one is found by
 * reading alone, so that a refused one is left as it is.
 */
final class DataDirectory implements AutoCloseable {
    /** Ratis names its folder after this. There is one group in a directory, so it never varies. */
    static final UUID GROUP = UUID.fromString("696e7465-726c-6163-6500-000000000001");

    private static final String MANIFEST = "manifest";
    private static final String LOCK = "lock";

    /** What a directory may hold before its first manifest. */
    private static final Set<String> HARMLESS = Set.of(LOCK, MANIFEST + ".tmp", "lost+found");

    /** On Unix, closing a second channel to a file would drop this process's lock on it. */
    private static final Set<Path> IN_USE_HERE = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final Path realPath;
    private final FileChannel lock;
    private boolean isNew;
    private boolean joins;
    private long lastIndexAtStart = -1;

    private DataDirectory(Path path, Path realPath, FileChannel lock) {
        this.path = path;
        this.realPath = realPath;
        this.lock = lock;
    }

    /** Makes the directory if there is none. Throws {@link InputException} if it cannot be used. */
    static DataDirectory open(Path path, Map map, Membership membership) {
        Manifest wanted = Manifest.newBuilder()
                .setFormat(StoredState.FORMAT)
                .setMap(map)
                .setMemberId(membership.id())
                .addAllMembers(membership.members())
                .setJoins(membership.joins())
                .build();
        try {
            checkIsOursOrEmpty(path);
            DataDirectory directory = lock(path);
            try {
                directory.check(wanted);
                return directory;
            } catch (IOException | RuntimeException e) {
                directory.close();
                throw e;
            }
        } catch (IOException e) {
            throw new InputException(path, "cannot be used as the data directory: " + causeOf(e));
        }
    }

    static String causeOf(Throwable e) {
        return e instanceof FileSystemException failure && failure.getReason() == null
                ? e.getClass().getSimpleName().replace("Exception", "") + ": " + e.getMessage()
                : String.valueOf(e.getMessage());
    }

    private static void checkIsOursOrEmpty(Path path) throws IOException {
        if (Files.exists(path) && !Files.isDirectory(path)) {
            throw new InputException(path, "is no directory");
        }
        Files.createDirectories(path);
        if (Files.exists(path.resolve(MANIFEST))) {
            return;
        }
        if (Files.exists(path.resolve(GROUP.toString()))) {
            throw damaged(path, "its manifest is missing");
        }
        try (Stream<Path> files = Files.list(path)) {
            if (files.anyMatch(file -> !HARMLESS.contains(file.getFileName().toString()))) {
                throw new InputException(path, "is neither empty nor a data directory of Interlace");
            }
        }
    }

    private static DataDirectory lock(Path path) throws IOException {
        Path realPath = path.toRealPath();
        InputException inUse = new InputException(path, "is in use by another server; give each its own --data-dir");
        if (!IN_USE_HERE.add(realPath)) {
            throw inUse;
        }
        DataDirectory directory;
        try {
            directory = new DataDirectory(path, realPath, FileChannel.open(path.resolve(LOCK), CREATE, WRITE));
        } catch (IOException e) {
            IN_USE_HERE.remove(realPath);
            throw e;
        }
        if (directory.lock.tryLock() == null) {
            directory.close();
            throw inUse;
        }
        return directory;
    }

    private void check(Manifest wanted) throws IOException {
        if (!Files.exists(path.resolve(MANIFEST))) {
            writeManifest(wanted);
        }
        Manifest found = readManifest();
        checkFormat(path, found.getFormat());
        checkMap(path, found.getMap(), wanted.getMap());
        if (!ownEntry(found).equals(ownEntry(wanted))) {
            throw new InputException(path, "belongs to " + describe(found) + ", not to " + describe(wanted));
        }
        isNew = !found.getStarted();
        if (!isNew) {
            lastIndexAtStart = new LogCheck(path, found.getMemberId().isEmpty()).run();
        }
        joins = found.getJoins();
        if (isNew && joins && hasLog()) {
            // It was stopped while it caught up. That part of the log may name it as a voter, though it is none yet.
            MoreFiles.deleteRecursively(logFolder(), RecursiveDeleteOption.ALLOW_INSECURE);
        }
        if (wanted.getJoins() && !hasLog()) {
            markJoining();
        }
    }

    /** ID=HOST:PORT of the directory's own member. The others may have changed since it was made. */
    private static Optional<String> ownEntry(Manifest manifest) {
        return manifest.getMembersList().stream()
                .filter(member -> member.startsWith(manifest.getMemberId() + "="))
                .findFirst();
    }

    private Path logFolder() {
        return path.resolve(GROUP.toString());
    }

    boolean hasLog() {
        return Files.exists(logFolder());
    }

    synchronized boolean isNew() {
        return isNew;
    }

    synchronized boolean joins() {
        return joins;
    }

    /** The group has a log already. That is remembered, as those who know may be out of reach after a restart. */
    synchronized void markJoining() throws IOException {
        if (!joins) {
            writeManifest(readManifest().toBuilder().setJoins(true).build());
            joins = true;
        }
    }

    private static String describe(Manifest manifest) {
        return manifest.getMemberId().isEmpty()
                ? "a server with no group"
                : "member " + manifest.getMemberId() + " of " + String.join(",", manifest.getMembersList());
    }

    static void checkFormat(Path path, int format) {
        if (format > StoredState.FORMAT || format < 0) {
            throw new InputException(
                    path,
                    "has format " + Integer.toUnsignedString(format) + " from a newer release; this one reads up to "
                            + StoredState.FORMAT);
        }
    }

    static void checkMap(Path path, Map stored, Map served) {
        if (!stored.getFingerprint().equals(served.getFingerprint())) {
            throw new InputException(
                    path,
                    "holds plans for another map (" + stored.getDescription() + "), not this one ("
                            + served.getDescription() + "); serve that map, or give another --data-dir");
        }
    }

    static InputException damaged(Path path, String cause) {
        return new InputException(path, "is damaged: " + cause);
    }

    private Manifest readManifest() throws IOException {
        byte[] file = Files.readAllBytes(path.resolve(MANIFEST));
        byte[] message = Arrays.copyOf(file, Math.max(0, file.length - Integer.BYTES));
        if (message.length == 0
                || !Arrays.equals(checksum(message), Arrays.copyOfRange(file, message.length, file.length))) {
            throw damaged(path, "its manifest has the wrong checksum");
        }
        return Manifest.parseFrom(message);
    }

    private void writeManifest(Manifest manifest) throws IOException {
        try (OutputStream out =
                new AtomicFileOutputStream(path.resolve(MANIFEST).toFile())) {
            out.write(manifest.toByteArray());
            out.write(checksum(manifest.toByteArray()));
        }
        sync(path);
    }

    private static byte[] checksum(byte[] message) {
        return Ints.toByteArray(Hashing.crc32c().hashBytes(message).asInt());
    }

    /** Makes a file, or a rename in a folder, outlive a power cut. Windows neither can nor needs to. */
    static void sync(Path folder) throws IOException {
        if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            try (FileChannel channel = FileChannel.open(folder)) {
                channel.force(true);
            }
        }
    }

    /** From now on a directory with no log has lost it. Call this before anything that matters is written. */
    synchronized void markStarted() throws IOException {
        if (isNew) {
            writeManifest(readManifest().toBuilder().setStarted(true).build());
            isNew = false;
        }
    }

    long lastIndexAtStart() {
        return lastIndexAtStart;
    }

    Path path() {
        return path;
    }

    /** For people: says so if the disk is nearly full. */
    Optional<String> shortage(long reserveBytes) {
        long freeBytes = path.toFile().getUsableSpace();
        return freeBytes >= reserveBytes
                ? Optional.empty()
                : Optional.of("the server's disk is full: it has " + (freeBytes >> 20) + " MB left, and keeps "
                        + (reserveBytes >> 20) + " MB for the trips under way");
    }

    @Override
    public void close() throws IOException {
        try {
            lock.close();
        } finally {
            IN_USE_HERE.remove(realPath);
        }
    }
}
