package dev.interlace.simulator.demand;

import com.google.common.base.Ascii;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * The edges of a map or the trips of a demand, to check a file's ids against.
 *
 * @param hints gives the end of a message about an unknown id, which may be nothing
 */
public record KnownIds(Set<String> ids, UnaryOperator<String> hints) {
    private static final int MAX_QUOTED_LENGTH = 128;

    public boolean has(String id) {
        return ids.contains(id);
    }

    /** An unknown id in quotes, and then the one that may have been meant. */
    public String quoteUnknown(String id) {
        return "\"" + Ascii.truncate(id, MAX_QUOTED_LENGTH, "...") + "\"" + hints.apply(id);
    }
}
