package dev.interlace.simulator.demand.text;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Iterables;
import dev.interlace.server.input.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The row of a CSV file that names its columns. The separator is the one under which such a row appears. */
record Header(char separator, Cells cells) {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

    /** Leaves room for a title, notes and blank rows. */
    private static final int MAX_ROWS_ABOVE = 100;

    static Header find(Path file, String text, List<Column> required) {
        Header best = new Header(',', new Cells(1, List.of()));
        List<InputException> failures = new ArrayList<>();
        for (char separator : SEPARATORS) {
            try {
                for (Cells cells : Iterables.limit(Cells.rows(file, text, separator), MAX_ROWS_ABOVE + 1)) {
                    Header candidate = new Header(separator, cells);
                    int missing = candidate.missing(required).size();
                    if (missing == 0) {
                        return candidate;
                    }
                    best = missing < best.missing(required).size() ? candidate : best;
                }
            } catch (InputException e) {
                // Quotes that are sound under the right separator can look broken under the others.
                failures.add(e);
            }
        }
        throw failures.size() == SEPARATORS.size() ? failures.get(0) : best.incomplete(file, required);
    }

    /** Where each of the columns is, if it is there. A column's own name wins over its other names. */
    Map<Column, Integer> locate(Path file, List<Column> columns) {
        Map<Column, Integer> places = new LinkedHashMap<>();
        for (Column column : columns) {
            List<Integer> found = IntStream.range(0, cells.width())
                    .filter(i -> column.isHeadedBy(cells.at(i)))
                    .boxed()
                    .toList();
            List<Integer> exact =
                    found.stream().filter(i -> column.hasOwnNameIn(cells.at(i))).toList();
            List<Integer> best = exact.isEmpty() ? found : exact;
            if (best.size() > 1) {
                throw new InputException(
                        file,
                        cells.line(),
                        "columns " + (best.get(0) + 1) + " and " + (best.get(1) + 1) + " could both be " + column.name()
                                + "; rename or remove one");
            }
            best.forEach(place -> places.put(column, place));
        }
        return places;
    }

    private List<Column> missing(List<Column> columns) {
        return columns.stream()
                .filter(column -> cells.values().stream().noneMatch(column::isHeadedBy))
                .toList();
    }

    private InputException incomplete(Path file, List<Column> required) {
        List<Column> missing = missing(required);
        String cause = missing.size() == required.size()
                ? "has no header row"
                : "the header has no column "
                        + missing.stream().map(Column::name).collect(joining(" or "));
        return new InputException(
                file,
                cells.line(),
                cause + "; a CSV file needs the columns "
                        + required.stream().map(Column::name).collect(joining(",")));
    }
}
