package dev.interlace.simulator.demand.text;

import com.google.common.base.Ascii;
import dev.interlace.server.input.InputException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table with named columns, as any spreadsheet saves it. It finds the encoding, the separator, the header row and
 * the decimal mark, and passes over titles, blank rows, comments, units and totals.
 */
public final class CsvFile {
    /** A cell of a row of units, or of a line that is only drawn: dashes, or the fence around pasted text. */
    private static final Pattern UNIT_OR_RULE =
            Pattern.compile("(?i)[(\\[]?(?:" + Column.UNITS + "|[-=]*+)[)\\]]?|```\\w*+");

    private static final Pattern TOTAL = Pattern.compile("(?i)(?:grand )?(?:totals?|sum):?");

    private final Path file;
    private final List<Column> required;
    private final TextFile content;
    private final Header header;
    private final Map<Column, Integer> places;
    private final DecimalMarks marks;

    private CsvFile(Path file, @Nullable Charset codePage, List<Column> required, List<Column> optional) {
        this.file = file;
        this.required = required;
        content = TextFile.read(file, codePage);
        header = Header.find(file, content.text(), required);
        places = header.locate(
                file, Stream.concat(required.stream(), optional.stream()).toList());
        marks = new DecimalMarks(header.separator());
    }

    /**
     * Reads the file, plain or gzipped.
     *
     * @param codePage its encoding if it is not Unicode, if the user has named one
     * @throws InputException if it is not a sound CSV file with the required columns
     */
    public static CsvFile open(Path file, @Nullable Charset codePage, List<Column> required, List<Column> optional) {
        CsvFile table = new CsvFile(file, codePage, required, optional);
        List<Column> numeric =
                table.places.keySet().stream().filter(Column::isNumeric).toList();
        table.forEachRow(row -> numeric.forEach(column -> table.marks.learnFrom(column, row.cell(column))));
        return table;
    }

    /** Hands over the rows of data in order. */
    public void forEachRow(Consumer<CsvRow> consumer) {
        for (Cells cells : Cells.rows(file, content.text(), header.separator())) {
            CsvRow row = new CsvRow(file, cells, header.cells().width(), places, marks);
            if (holdsData(cells) && !isTotal(cells, row)) {
                consumer.accept(row);
            }
        }
    }

    /** What was guessed or left unread, one line each. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(content.warnings());
        List<String> unread = IntStream.range(0, header.cells().width())
                .filter(place -> !places.containsValue(place))
                .mapToObj(header.cells()::at)
                .filter(heading -> !heading.isEmpty())
                .toList();
        if (!unread.isEmpty()) {
            warnings.add("columns that were not read: " + Ascii.truncate(String.join(", ", unread), 200, "..."));
        }
        return warnings;
    }

    private boolean isTotal(Cells cells, CsvRow row) {
        return TOTAL.matcher(cells.first()).matches()
                && required.stream().anyMatch(column -> row.cell(column).isEmpty());
    }

    private boolean holdsData(Cells cells) {
        boolean comment = cells.at(0).startsWith("# ")
                || (cells.width() == 1 && cells.at(0).startsWith("#"));
        return cells.line() > header.cells().line()
                && !IntStream.range(0, cells.values().size()).allMatch(place -> isUnitOrRule(cells.at(place), place))
                && !comment
                && !cells.values().equals(header.cells().values());
    }

    /** A unit that only one column is read in counts only below its heading. */
    private boolean isUnitOrRule(String cell, int place) {
        return UNIT_OR_RULE.matcher(cell).matches()
                || places.entrySet().stream()
                        .anyMatch(column ->
                                column.getValue() == place && column.getKey().hasUnit(cell));
    }
}
