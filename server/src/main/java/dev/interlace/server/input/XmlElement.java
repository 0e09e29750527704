package dev.interlace.server.input;

import com.google.common.base.CharMatcher;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An element's start tag and where it stands.
 *
 * @param depth 0 for the root
 * @param attributes with their values trimmed
 */
public record XmlElement(Path file, int line, int depth, String name, Map<String, String> attributes) {
    /** Java would also read hexadecimal numbers and type suffixes. */
    private static final CharMatcher JAVA_ONLY = CharMatcher.anyOf("xXdDfF");

    /** The attribute's value, or null if it is absent or blank. */
    public @Nullable String optional(String attribute) {
        String value = attributes.get(attribute);
        return value == null || value.isEmpty() ? null : value;
    }

    public String text(String attribute) {
        String value = optional(attribute);
        if (value == null) {
            throw error("has no " + attribute);
        }
        return value;
    }

    public String text(String attribute, String fallback) {
        String value = optional(attribute);
        return value == null ? fallback : value;
    }

    /** The attribute as a finite number. */
    public double number(String attribute) {
        return parseNumber(attribute, text(attribute));
    }

    public double number(String attribute, double fallback) {
        return optional(attribute) == null ? fallback : number(attribute);
    }

    /** The attribute as a number in a range that includes its ends. */
    public double numberWithin(String attribute, long min, long max) {
        double value = number(attribute);
        if (value < min || value > max) {
            throw error("has " + text(attribute) + " in " + attribute + ", which must be from " + min + " to " + max);
        }
        return value;
    }

    /** A part of the attribute's value as a finite number. */
    public double parseNumber(String attribute, String text) {
        double value;
        try {
            value = Double.parseDouble(text);
        } catch (NumberFormatException e) {
            value = Double.NaN;
        }
        if (!Double.isFinite(value) || JAVA_ONLY.matchesAnyOf(text)) {
            throw error("has \"" + text + "\" in " + attribute + ", which is not a number");
        }
        return value;
    }

    /** An error at this element. The cause continues a sentence whose subject is the element. */
    public InputException error(String cause) {
        String id = optional("id");
        return new InputException(file, line, "<" + name + (id == null ? "" : " id=\"" + id + "\"") + "> " + cause);
    }
}
