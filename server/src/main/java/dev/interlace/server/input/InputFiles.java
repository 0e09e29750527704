package dev.interlace.server.input;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Opens plain and gzipped files alike. */
public final class InputFiles {
    private static final int BUFFER_BYTES = 1 << 16;

    private InputFiles() {}

    /** The file's content, unzipped if its first bytes say so, whatever its name. The stream supports marks. */
    public static InputStream open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new InputException(file, "is a directory, not a file");
        }
        InputStream raw = new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES);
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
