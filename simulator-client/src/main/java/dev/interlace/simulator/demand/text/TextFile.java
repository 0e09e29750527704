package dev.interlace.simulator.demand.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Utf8;
import dev.interlace.server.input.InputException;
import dev.interlace.server.input.InputFiles;
import dev.interlace.server.input.SizeLimit;
import dev.interlace.server.input.UnsupportedFormats;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The text of a file, plain or gzipped, that does not declare its encoding.
 *
 * @param warnings says so if the encoding was a guess
 */
public record TextFile(String text, List<String> warnings) {
    private static final String REMEDY = "save the file as CSV UTF-8, or name its code page with --csv-encoding";

    /** Room for a full spreadsheet with a blank line after each row. Every line costs time, however little it holds. */
    private static final int MAX_LINES = 2_500_000;

    private static final int HEAD_BYTES = 4096;
    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final char UNDECODABLE = 0xFFFD;
    private static final char DOS_END_OF_FILE = 0x1A;
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final CharMatcher BINARY =
            CharMatcher.inRange('\0', (char) 0x1F).and(CharMatcher.noneOf("\t\n\r\f\013"));

    /** Whether the file starts with a tag. It is read again afterwards, so it must not be a pipe. */
    public static boolean looksLikeXml(Path file) {
        if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
            throw new InputException(file, "is a pipe or a device; save its content to a file");
        }
        byte[] head = head(file);
        return new String(head, unicodeForm(head))
                .replace(BYTE_ORDER_MARK, ' ')
                .stripLeading()
                .startsWith("<");
    }

    /**
     * Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Anything else is in the given code page, or
     * with none is taken for Windows-1252.
     */
    static TextFile read(Path file, @Nullable Charset codePage) {
        UnsupportedFormats.refuse(file);
        byte[] bytes = content(file);
        Charset charset = unicodeForm(bytes);
        boolean legacy = charset.equals(UTF_8)
                && !startsWith(bytes, "\357\273\277")
                && (codePage == null ? isLegacy(bytes) : !Utf8.isWellFormed(bytes));
        if (legacy) {
            charset = requireNonNullElse(codePage, WESTERN);
        }
        // Files that were joined have a byte-order mark at each seam.
        String text = CharMatcher.is(BYTE_ORDER_MARK).removeFrom(new String(bytes, charset));
        text = CharMatcher.is(DOS_END_OF_FILE).trimTrailingFrom(text);
        check(file, text, charset);
        return new TextFile(text, legacy && codePage == null ? List.of(guessWarning(text)) : List.of());
    }

    /** Legacy text is seldom valid UTF-8 by chance. A file that mostly is has been damaged, and is not guessed at. */
    private static boolean isLegacy(byte[] bytes) {
        if (Utf8.isWellFormed(bytes)) {
            return false;
        }
        String asUtf8 = new String(bytes, UTF_8);
        return 2 * CharMatcher.is(UNDECODABLE).countIn(asUtf8)
                > CharMatcher.ascii().negate().countIn(asUtf8);
    }

    private static void check(Path file, String text, Charset charset) {
        if (text.isBlank()) {
            throw new InputException(file, "is empty");
        }
        if (text.lines().skip(MAX_LINES).findAny().isPresent()) {
            throw new InputException(file, "has over " + MAX_LINES + " lines, which is the limit for a CSV file");
        }
        int binary = BINARY.indexIn(text);
        if (binary >= 0) {
            throw new InputException(file, lineAt(text, binary), "holds binary data, not text");
        }
        int damaged = text.indexOf(UNDECODABLE);
        if (damaged >= 0) {
            throw new InputException(
                    file, lineAt(text, damaged), "has a character that is damaged or not " + charset + "; " + REMEDY);
        }
    }

    /** Nothing in a file tells one legacy code page from another, so the user is shown what we made of it. */
    private static String guessWarning(String text) {
        int line = lineAt(text, CharMatcher.ascii().negate().indexIn(text));
        String sample = text.lines().skip(line - 1L).findFirst().orElse("");
        return "is not UTF-8, so it was read as Windows-1252; if line " + line + " should not read \""
                + Ascii.truncate(sample, 80, "...") + "\", " + REMEDY;
    }

    private static int lineAt(String text, int index) {
        return (int) text.substring(0, index + 1).lines().count();
    }

    /** By the byte-order mark, or else by where the zero bytes of a first Latin letter lie. */
    private static Charset unicodeForm(byte[] bytes) {
        if (startsWith(bytes, "\377\376\0\0") || startsWith(bytes, "<\0\0\0")) {
            return Charset.forName("UTF-32LE");
        }
        if (startsWith(bytes, "\0\0\376\377") || startsWith(bytes, "\0\0\0<")) {
            return Charset.forName("UTF-32BE");
        }
        if (startsWith(bytes, "\377\376") || (bytes.length > 1 && bytes[0] != 0 && bytes[1] == 0)) {
            return UTF_16LE;
        }
        if (startsWith(bytes, "\376\377") || (bytes.length > 1 && bytes[0] == 0 && bytes[1] != 0)) {
            return UTF_16BE;
        }
        return UTF_8;
    }

    private static boolean startsWith(byte[] bytes, String prefix) {
        return new String(bytes, 0, Math.min(bytes.length, prefix.length()), ISO_8859_1).equals(prefix);
    }

    private static byte[] head(Path file) {
        try {
            return InputFiles.head(file, HEAD_BYTES);
        } catch (IOException e) {
            throw new InputException(file, InputFiles.describe(e));
        }
    }

    private static byte[] content(Path file) {
        try (InputStream in = InputFiles.open(file, SizeLimit.CSV)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new InputException(file, InputFiles.describe(e));
        }
    }
}
