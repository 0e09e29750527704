package dev.interlace.server.input;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Opens plain and gzipped files alike. */
public final class InputFiles {
    private static final int BUFFER_BYTES = 1 << 16;

    /** No gzip data grow by more than this when unzipped. */
    private static final int MAX_EXPANSION = 1032;

    private InputFiles() {}

    /**
     * The file's content, unzipped. A file that is too large is refused before any of it is parsed, and a pipe as soon
     * as it passes the limit.
     */
    public static InputStream open(Path file, SizeLimit limit) throws IOException {
        long bytesOnDisk = Files.isRegularFile(file) ? Files.size(file) : 0;
        if (bytesOnDisk > limit.bytes()) {
            throw new InputException(file, limit.complaint());
        }
        if (bytesOnDisk > limit.bytes() / MAX_EXPANSION) {
            measure(file, limit);
        }
        return limited(file, limit);
    }

    /** The first bytes of the file's content, unzipped; fewer if it is shorter. */
    public static byte[] head(Path file, int count) throws IOException {
        try (InputStream in = unzipped(file)) {
            return in.readNBytes(count);
        }
    }

    /** Runs a reader. If the heap fills up, that is bad input too, and the file is named. */
    public static <T> T withinMemory(Path file, Supplier<T> reader) {
        // Made beforehand, as there may be no room for it afterwards.
        InputException tooLarge = new InputException(
                file,
                "does not fit in Java's " + (Runtime.getRuntime().maxMemory() >> 20)
                        + " MB of memory; allow more with -Xmx in JAVA_OPTS");
        try {
            return reader.get();
        } catch (OutOfMemoryError e) {
            throw tooLarge;
        }
    }

    /** The same for a reader with no result. */
    public static void withinMemory(Path file, Runnable reader) {
        withinMemory(file, () -> {
            reader.run();
            return file;
        });
    }

    /** The size that gzip records is modulo 4 GB and may be false, so only unzipping tells. */
    private static void measure(Path file, SizeLimit limit) throws IOException {
        try (InputStream in = limited(file, limit)) {
            in.transferTo(OutputStream.nullOutputStream());
        }
    }

    private static InputStream limited(Path file, SizeLimit limit) throws IOException {
        return new MeteredStream(unzipped(file), bytes -> {
            if (bytes > limit.bytes()) {
                throw new InputException(file, limit.complaint());
            }
        });
    }

    /** Its first bytes say whether it is gzipped, whatever its name. */
    private static InputStream unzipped(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new InputException(file, "is a directory, not a file");
        }
        // A channel's stream tries to seek in a pipe, but only its exceptions say why a file cannot be opened.
        boolean isPipe = Files.isReadable(file) && !Files.isRegularFile(file);
        InputStream raw = new BufferedInputStream(
                isPipe ? new FileInputStream(file.toFile()) : Files.newInputStream(file), BUFFER_BYTES);
        try {
            raw.mark(2);
            boolean gzipped = (raw.read() | (raw.read() << 8)) == GZIPInputStream.GZIP_MAGIC;
            raw.reset();
            return gzipped ? new BufferedInputStream(new GZIPInputStream(raw, BUFFER_BYTES), BUFFER_BYTES) : raw;
        } catch (IOException e) {
            raw.close();
            throw e;
        }
    }

    /** Why reading failed, in a user's words. */
    public static String describe(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof EOFException) {
            return "the gzip data is damaged (it is cut short)";
        }
        if (failure instanceof ZipException) {
            return "the gzip data is damaged (" + failure.getMessage() + ")";
        }
        return "cannot be read (" + failure.getMessage() + ")";
    }
}
