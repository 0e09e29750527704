package dev.interlace.server.network;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/**
 * Finds the name that a mistyped one was meant to be. Immutable.
 *
 * <p>A slip leaves the start or the end of a name as it was. So only the names that sort next to it, read forwards or
 * backwards, are compared with it: at most 256, however many there are. A client cannot make that costly.
 */
public final class NearestName {
    private static final int NEIGHBOURS_EACH_WAY = 64;
    private static final int MAX_LENGTH = 128;
    private static final int MAX_EDITS = 3;

    private record Entry(String key, String name) {}

    private record Match(String name, int edits) {}

    private static final Comparator<Entry> BY_KEY = Comparator.comparing(Entry::key);

    private final List<Entry> forwards;
    private final List<Entry> backwards;

    /** Sorts the names, so keep it for the next question. */
    public NearestName(Collection<String> names) {
        forwards = sorted(names, NearestName::folded);
        backwards = sorted(names, name -> reversed(folded(name)));
    }

    /** The end of a message about an unknown name: {@code ; did you mean "x"?}, or nothing if no name is near. */
    public String hint(String unknown) {
        return to(unknown).map(name -> "; did you mean \"" + name + "\"?").orElse("");
    }

    /** The name that the fewest edits lead to, case apart. Over half of the given one must be right. */
    public Optional<String> to(String unknown) {
        if (unknown.isEmpty() || unknown.length() > MAX_LENGTH) {
            return Optional.empty();
        }
        String key = folded(unknown);
        DamerauLevenshteinDistance edits = new DamerauLevenshteinDistance(Math.min(MAX_EDITS, (key.length() - 1) / 2));
        return Stream.concat(matches(forwards, key, edits), matches(backwards, reversed(key), edits))
                .min(Comparator.comparingInt(Match::edits).thenComparing(Match::name))
                .map(Match::name);
    }

    private static Stream<Match> matches(List<Entry> entries, String key, DamerauLevenshteinDistance edits) {
        int found = Collections.binarySearch(entries, new Entry(key, ""), BY_KEY);
        int place = found >= 0 ? found : -found - 1;
        return entries
                .subList(
                        Math.max(0, place - NEIGHBOURS_EACH_WAY), Math.min(entries.size(), place + NEIGHBOURS_EACH_WAY))
                .stream()
                .map(entry -> new Match(entry.name(), edits.apply(key, entry.key())))
                .filter(match -> match.edits() >= 0);
    }

    private static List<Entry> sorted(Collection<String> names, UnaryOperator<String> keyOf) {
        return names.stream()
                .filter(name -> name.length() <= MAX_LENGTH)
                .map(name -> new Entry(keyOf.apply(name), name))
                .sorted(BY_KEY.thenComparing(Entry::name))
                .toList();
    }

    private static String folded(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    private static String reversed(String name) {
        return new StringBuilder(name).reverse().toString();
    }
}
