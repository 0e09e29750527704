package dev.interlace.simulator.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.interlace.server.input.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A file that appears whole or not at all: it is written beside its place and moved there by {@link #commit()}. Pipes
 * and devices are written directly. A name that ends in .gz is gzipped. Failures are {@link InputException}s.
 */
public final class OutputFile implements AutoCloseable {
    /** Names here stand for streams that are open already, even when those lead to plain files. */
    private static final Set<Path> STREAM_FOLDERS = Set.of(Path.of("/dev"), Path.of("/dev/fd"));

    private final Path name;
    private final Path target;
    private final @Nullable Path draft;
    private final OutputStream out;

    /** Opens the file now, so that a run does not find out at its end that it cannot. */
    public OutputFile(Path name) {
        this.name = name;
        if (Files.isDirectory(name)) {
            throw new InputException(name, "is a directory, not a file");
        }
        try {
            boolean exists = Files.exists(name);
            if (exists && !Files.isWritable(name)) {
                throw new AccessDeniedException(name.toString());
            }
            boolean direct = exists
                    && (!Files.isRegularFile(name)
                            || STREAM_FOLDERS.contains(name.toAbsolutePath().getParent()));
            target = exists && !direct ? name.toRealPath() : name;
            draft = direct ? null : draftBeside(target);
            OutputStream raw = Files.newOutputStream(draft == null ? target : draft, StandardOpenOption.APPEND);
            out = name.toString().endsWith(".gz") ? new FastGzip(raw) : raw;
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    void write(byte[] bytes, int length) {
        try {
            out.write(bytes, 0, length);
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    /** Writes the whole of the file, and puts it in its place. */
    public void commit(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        write(bytes, bytes.length);
        commit();
    }

    /** The same, with the content of another file. */
    public void commitCopyOf(Path source) {
        try {
            Files.copy(source, out);
        } catch (IOException e) {
            throw failure(name, e);
        }
        commit();
    }

    /** Puts the finished file in its place. */
    void commit() {
        try {
            out.close();
            if (draft != null) {
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    /** Discards what has not been committed. */
    @Override
    public void close() {
        try (out) {
            if (draft != null) {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    private static Path draftBeside(Path target) throws IOException {
        // Files.createTempFile would leave the result readable by its owner only.
        Path draft = Files.createFile(target.resolveSibling(
                ".interlace-" + ProcessHandle.current().pid() + "-" + System.nanoTime() + ".part"));
        draft.toFile().deleteOnExit();
        return draft;
    }

    private static InputException failure(Path name, IOException e) {
        String cause = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
        if (e instanceof NoSuchFileException) {
            cause = "no such directory";
        } else if (e instanceof AccessDeniedException) {
            cause = "permission denied";
        }
        return new InputException(name, "cannot be written: " + cause);
    }

    /** A trace runs to hundreds of megabytes, and the default level would take longer than the simulation. */
    private static final class FastGzip extends GZIPOutputStream {
        FastGzip(OutputStream out) throws IOException {
            super(out, 1 << 16);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
