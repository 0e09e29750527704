package dev.interlace.server.input;

import java.nio.file.Path;

/** A file or flag that cannot be used. The message is one line that names the file, the place and the cause. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message.replaceAll("[\\s\\p{Cntrl}]+", " ").strip());
    }

    public InputException(Path file, String cause) {
        this(file + ": " + cause);
    }

    public InputException(Path file, long line, String cause) {
        this(file + ": line " + line + ": " + cause);
    }
}
