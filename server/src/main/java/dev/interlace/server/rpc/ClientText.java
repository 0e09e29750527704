package dev.interlace.server.rpc;

import com.google.common.base.Ascii;
import java.util.Locale;

/** Makes what a client wrote safe to repeat in a message or a log. */
public final class ClientText {
    private static final int MAX_QUOTED_LENGTH = 256;

    private ClientText() {}

    /** In quotes that nothing inside can close. */
    public static String quoted(String text) {
        return '"'
                + onOneLine(Ascii.truncate(text, MAX_QUOTED_LENGTH, "...").replace("\\", "\\\\"))
                        .replace("\"", "\\\"")
                + '"';
    }

    /** With an escape for whatever could end the line, steer a terminal or turn the writing round. */
    public static String onOneLine(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            switch (Character.getType(c)) {
                case Character.CONTROL,
                        Character.FORMAT,
                        Character.LINE_SEPARATOR,
                        Character.PARAGRAPH_SEPARATOR,
                        Character.SURROGATE -> safe.append(String.format(Locale.ROOT, "\\u%04x", c));
                default -> safe.appendCodePoint(c);
            }
        });
        return safe.toString();
    }
}
