package dev.interlace.simulator.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;

/** Spoils a sound file. Most changes keep its syntax, or a reader would seldom get past the parser. */
final class Mutator {
    private static final Pattern NUMBER = Pattern.compile("-?\\d++(?:\\.\\d++)?");
    private static final Pattern VALUE = Pattern.compile("(?<=')[^'=<>]*+(?=')|(?<=[;\n])[^;\n<]++");
    private static final Pattern NAME = Pattern.compile("\\w++(?==')|(?<=<)\\w++(?= )");
    private static final Pattern ATTRIBUTE = Pattern.compile(" \\w++='[^']*+'");
    private static final Pattern LINE = Pattern.compile(".*+\n");

    private static final List<String> NUMBERS = List.of(
            "0",
            "-0",
            "-1",
            "1",
            "2",
            "3",
            "0.1",
            "0.000001",
            "1e-7",
            "4.9e-324",
            "1e-300",
            "99",
            "299",
            "9999",
            "1e8",
            "2147483648",
            "1e15",
            "1e308",
            "1e999",
            "NaN",
            "Infinity",
            "-Infinity",
            "0x10",
            "1.",
            ".5",
            "1,5",
            "９");
    private static final List<String> WORDS = List.of(
            "",
            " ",
            "&#160;",
            "&#10;",
            "\"",
            "\"\"",
            "=\"",
            "=\"\"",
            ",",
            ",,",
            ";",
            ":",
            "1:2",
            "1:2:3:4:5",
            "exp(",
            "exp()",
            "exp(1e-320)",
            "%s",
            "$1",
            "\\",
            "all",
            "random",
            "tram",
            "internal",
            "#REF!",
            "Total",
            "😀",
            "\u0085",
            "\u2028",
            "\ufeff",
            "x".repeat(300),
            "9".repeat(400));
    private static final List<String> ENCODINGS =
            List.of("UTF-16", "UTF-16LE", "UTF-32", "UTF-32LE", "windows-1252", "Shift_JIS", "IBM037");

    private final Random random;

    Mutator(Random random) {
        this.random = random;
    }

    byte[] spoil(String sound) throws IOException {
        String text = sound;
        for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
            text = change(text);
        }
        byte[] bytes = text.getBytes(UTF_8);
        return switch (random.nextInt(20)) {
            case 0 -> noise();
            case 1, 2 -> damaged(bytes);
            case 3 -> damaged(gzip(bytes));
            case 4 -> gzip(bytes);
            case 5 -> Arrays.copyOf(bytes, random.nextInt(bytes.length + 1));
            case 6 -> damaged(text.getBytes(Charset.forName(any(ENCODINGS))));
            default -> bytes;
        };
    }

    private String change(String text) {
        return switch (random.nextInt(10)) {
            case 0, 1 -> replace(text, NUMBER, any(NUMBERS));
            case 2 -> replace(text, NUMBER, sample(text, NUMBER));
            case 3 -> replace(text, VALUE, any(WORDS));
            case 4 -> replace(text, VALUE, sample(text, VALUE));
            case 5 -> replace(text, NAME, sample(text, NAME));
            case 6 -> replace(text, ATTRIBUTE, random.nextBoolean() ? "" : sample(text, ATTRIBUTE));
            case 7 -> replace(text, LINE, "");
            case 8 -> replace(text, LINE, sample(text, LINE).repeat(1 + random.nextInt(3)));
            default -> replace(text, NUMBER, String.valueOf(random.nextInt(2000) / 10.0));
        };
    }

    private String replace(String text, Pattern kind, String replacement) {
        List<MatchResult> places = kind.matcher(text).results().toList();
        if (places.isEmpty()) {
            return text;
        }
        MatchResult place = any(places);
        return text.substring(0, place.start()) + replacement + text.substring(place.end());
    }

    private String sample(String text, Pattern kind) {
        List<MatchResult> places = kind.matcher(text).results().toList();
        return places.isEmpty() ? "" : any(places).group();
    }

    private byte[] noise() {
        byte[] bytes = new byte[random.nextInt(200)];
        random.nextBytes(bytes);
        return bytes;
    }

    private byte[] damaged(byte[] bytes) {
        for (int flips = random.nextInt(4); flips > 0 && bytes.length > 0; flips--) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
        return bytes;
    }

    private static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
