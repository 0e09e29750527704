package dev.interlace.simulator.demand.text;

import com.google.common.collect.Lists;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A column that a reader looks for. Case, spaces and punctuation in a heading do not matter, and nor does a
 * unit after a numeric one.
 *
 * @param isNumeric whether it holds numbers or times, which show the decimal mark of the file
 * @param keys the headings that mean this column, as small letters and digits
 */
public record Column(String name, boolean isNumeric, Set<String> keys) {
    /** Only units that the numbers are read in: "min" must not be passed over. */
    static final String UNITS = "s|secs?|seconds|m/s|mps|hh?:mm?:ss?";

    private static final Pattern UNIT_AT_END = Pattern.compile("(?i)[ _(\\[](?:in )?(?:" + UNITS + ")[)\\]]?$");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");

    public static Column text(String name, String... otherNames) {
        return new Column(name, false, keysOf(name, otherNames));
    }

    public static Column numeric(String name, String... otherNames) {
        return new Column(name, true, keysOf(name, otherNames));
    }

    boolean isHeadedBy(String heading) {
        return keys.contains(key(heading))
                || (isNumeric && keys.contains(key(UNIT_AT_END.matcher(heading).replaceFirst(""))));
    }

    /** Whether one of its other names is its own name with this text after it. */
    boolean hasUnit(String text) {
        return isNumeric && !key(text).isEmpty() && keys.contains(key(name + text));
    }

    boolean hasOwnNameIn(String heading) {
        return key(name).equals(key(heading));
    }

    private static Set<String> keysOf(String name, String[] otherNames) {
        return Lists.asList(name, otherNames).stream().map(Column::key).collect(Collectors.toUnmodifiableSet());
    }

    private static String key(String heading) {
        return PUNCTUATION.matcher(heading).replaceAll("").toLowerCase(Locale.ROOT);
    }
}
