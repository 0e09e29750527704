package dev.interlace.server.input;

import com.google.common.base.CharMatcher;
import java.nio.file.Path;

/** A file or flag that cannot be used. The message is one line that names the file, the place and the cause. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int MAX_LENGTH = 1000;
    private static final CharMatcher BREAKS = CharMatcher.javaIsoControl().or(CharMatcher.whitespace());

    public InputException(String message) {
        super(shortened(BREAKS.trimAndCollapseFrom(message, ' ')));
    }

    public InputException(Path file, String cause) {
        this(file + ": " + cause);
    }

    public InputException(Path file, long line, String cause) {
        this(file + ": line " + line + ": " + cause);
    }

    /** A long value stands in the middle of a message, between the place and the cause. */
    private static String shortened(String line) {
        return line.length() <= MAX_LENGTH
                ? line
                : line.substring(0, MAX_LENGTH / 2) + "..." + line.substring(line.length() - MAX_LENGTH / 4);
    }
}
