package dev.interlace.simulator.demand.text;

import com.google.common.base.CharMatcher;
import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Rewrites the numbers of one file with a decimal point and no marks between thousands. Most numbers show which mark
 * is which. For those like 1.234 and 1,234, the column's other numbers decide, or else the file's, or else its
 * separator.
 */
final class DecimalMarks {
    private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}([.,])\\d{3}");
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([.,'\u2019\\h])\\d{3}(?:\\1\\d{3}){0,5}(?:(?!\\1)([.,])\\d++)?");
    private static final Pattern DECIMAL =
            Pattern.compile("[+-]?[\\d:]*+([.,])\\d++(?:[eE][+-]?\\d++|\\h*[AaPp][Mm])?");

    private final char separator;
    private final SetMultimap<Column, Character> seenIn = HashMultimap.create();

    DecimalMarks(char separator) {
        this.separator = separator;
    }

    /** Notes which decimal mark the cell shows, if it shows one. */
    void learnFrom(Column column, String cell) {
        if (EITHER.matcher(cell).matches()) {
            return;
        }
        Matcher grouped = GROUPED.matcher(cell);
        Matcher decimal = DECIMAL.matcher(cell);
        if (grouped.matches() && grouped.group(2) != null) {
            seenIn.put(column, grouped.group(2).charAt(0));
        } else if (decimal.matches()) {
            seenIn.put(column, decimal.group(1).charAt(0));
        }
    }

    /** Empty if the number has two readings. What is not a number stays as it is. */
    Optional<String> plain(Column column, String cell) {
        Matcher either = EITHER.matcher(cell);
        if (either.matches()) {
            char mark = either.group(1).charAt(0);
            Set<Character> seen = seenIn.containsKey(column) ? seenIn.get(column) : Set.copyOf(seenIn.values());
            if (seen.size() == 1) {
                return Optional.of(
                        seen.contains(mark)
                                ? cell.replace(mark, '.')
                                : CharMatcher.is(mark).removeFrom(cell));
            }
            boolean usual = seen.isEmpty() && separator == (mark == '.' ? ',' : ';');
            return usual ? Optional.of(cell.replace(mark, '.')) : Optional.empty();
        }
        Matcher grouped = GROUPED.matcher(cell);
        if (grouped.matches()) {
            return Optional.of(cell.replace(grouped.group(1), "").replace(',', '.'));
        }
        return Optional.of(DECIMAL.matcher(cell).matches() ? cell.replace(',', '.') : cell);
    }
}
