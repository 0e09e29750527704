package dev.interlace.simulator.demand.text;

import com.google.common.base.CharMatcher;
import com.google.common.base.Throwables;
import com.google.common.collect.AbstractIterator;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.interlace.server.input.InputException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The cells of one row of a CSV file, trimmed, and the line that it starts on. */
record Cells(long line, List<String> values) {
    /** With the zero-width space, which comes along with text copied from a web page. */
    private static final CharMatcher PADDING = CharMatcher.whitespace().or(CharMatcher.is((char) 0x200B));

    /** The two ways to keep a spreadsheet from taking a cell for a number or a formula: ="007" and '-E0. */
    private static final Pattern KEPT_AS_TEXT = Pattern.compile("=\"(.*)\"|'([-+=@].*)");

    /** The rows of the text, read as they are asked for. */
    static Iterable<Cells> rows(Path file, String text, char separator) {
        return () -> new Rows(
                file,
                CsvReader.builder()
                        .fieldSeparator(separator)
                        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                        .trimWhitespacesAroundQuotes(true)
                        .allowUnclosedQuote(false)
                        .skipEmptyLines(false)
                        .ofCsvRecord(text)
                        .iterator());
    }

    /** Empty past the end of the row. */
    String at(int index) {
        return index < values.size() ? values.get(index) : "";
    }

    /** The first cell that holds something, as a table need not start in the sheet's first column. */
    String first() {
        return values.stream().filter(value -> !value.isEmpty()).findFirst().orElse("");
    }

    /** Up to the last cell that holds something. */
    int width() {
        int width = values.size();
        while (width > 0 && values.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    private static String clean(String cell) {
        String trimmed = PADDING.trimFrom(cell);
        if (trimmed.isEmpty()) {
            return trimmed; // A sheet may be saved with thousands of empty columns.
        }
        Matcher kept = KEPT_AS_TEXT.matcher(trimmed);
        if (!kept.matches()) {
            return trimmed;
        }
        return kept.group(1) == null ? kept.group(2) : kept.group(1).replace("\"\"", "\"");
    }

    private static final class Rows extends AbstractIterator<Cells> {
        private final Path file;
        private final Iterator<CsvRecord> records;
        private long line;

        Rows(Path file, Iterator<CsvRecord> records) {
            this.file = file;
            this.records = records;
        }

        @Override
        protected @Nullable Cells computeNext() {
            try {
                if (!records.hasNext()) {
                    return endOfData();
                }
                CsvRecord row = records.next();
                line = row.getStartingLineNumber();
                return new Cells(
                        line, row.getFields().stream().map(Cells::clean).toList());
            } catch (CsvParseException e) {
                throw new InputException(
                        file,
                        line + 1,
                        "broken CSV: " + Throwables.getRootCause(e).getMessage());
            }
        }
    }
}
