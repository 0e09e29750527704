package dev.interlace.simulator.report;

import com.google.common.html.HtmlEscapers;
import java.util.Arrays;
import java.util.Locale;

/** Fills in templates of HTML and SVG. */
final class Markup {
    private Markup() {}

    /** Puts a value at each {@code %s}: a double to one decimal, and anything else as escaped text. */
    static String of(String template, Object... values) {
        Object[] texts = Arrays.stream(values).map(Markup::text).toArray();
        return String.format(Locale.ROOT, template, texts);
    }

    private static String text(Object value) {
        return value instanceof Double number
                ? String.format(Locale.ROOT, "%.1f", number)
                : HtmlEscapers.htmlEscaper().escape(value.toString());
    }
}
