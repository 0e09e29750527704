package dev.interlace.simulator.demand.text;

import dev.interlace.server.input.InputException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One row of data. A fault that concerns this row alone is a {@link BadValueException}. */
public final class CsvRow {
    private static final Set<String> FORMULA_ERRORS =
            Set.of("#NAME?", "#REF!", "#VALUE!", "#N/A", "#DIV/0!", "#ERROR!");

    private final Path file;
    private final Cells cells;
    private final int headerWidth;
    private final Map<Column, Integer> places;
    private final DecimalMarks marks;

    CsvRow(Path file, Cells cells, int headerWidth, Map<Column, Integer> places, DecimalMarks marks) {
        this.file = file;
        this.cells = cells;
        this.headerWidth = headerWidth;
        this.places = places;
        this.marks = marks;
    }

    public long line() {
        return cells.line();
    }

    /** Fails if the row is wider than the header, as its cells may then have slipped into the wrong columns. */
    public void checkWidth() {
        if (cells.width() > headerWidth) {
            throw new BadValueException("it has " + cells.width() + " cells but the header has " + headerWidth
                    + "; put quotes around a value that holds the separator");
        }
    }

    /** Null if the cell is blank or the file lacks the column. */
    public @Nullable String optional(Column column) {
        String cell = cell(column);
        return cell.isEmpty() ? null : cell;
    }

    public String text(Column column) {
        String cell = cell(column);
        if (cell.isEmpty()) {
            throw new BadValueException("it has no " + column.name());
        }
        // Many edge ids start with a minus, which a spreadsheet takes for a formula.
        if (FORMULA_ERRORS.contains(cell)) {
            throw new BadValueException(column.name(), cell, "is a spreadsheet's error; format the column as text");
        }
        return cell;
    }

    /**
     * Like {@link #optional}, but a number comes in the form that {@link Numbers} reads.
     *
     * @throws InputException if the file does not show what its decimal mark is
     */
    public @Nullable String plainNumber(Column column) {
        return cell(column).isEmpty() ? null : plain(column);
    }

    /** A time in any form that {@link Numbers#seconds} reads, with the file's decimal mark. */
    public double seconds(Column column) {
        return Numbers.seconds(column.name(), plain(column));
    }

    String cell(Column column) {
        Integer place = places.get(column);
        String cell = place == null ? "" : cells.at(place);
        return column.isNumeric() ? narrowed(cell) : cell;
    }

    /** East Asian keyboards type full-width digits and marks. NFKC would do more, and turn 10² into 102. */
    private static String narrowed(String cell) {
        char[] characters = cell.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            if (characters[i] >= '！' && characters[i] <= '～') {
                characters[i] = (char) (characters[i] - '！' + '!');
            }
        }
        return new String(characters);
    }

    private String plain(Column column) {
        String cell = text(column);
        return marks.plain(column, cell)
                .orElseThrow(() -> new InputException(
                        file,
                        line(),
                        column.name() + " \"" + cell + "\" could have decimals or thousands;"
                                + " leave out marks between thousands, or add a fourth decimal"));
    }
}
