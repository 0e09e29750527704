package dev.interlace.simulator.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;

/** Writes tables that a spreadsheet opens without changing them. */
public final class CsvText {
    /** A spreadsheet may take anything but a word for a number, a date or a formula, and some words too. */
    private static final Pattern AT_RISK = Pattern.compile(
            "(?is)\\P{L}.*|true|false|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\\p{L}*+[ ./-]*+\\d.*");

    private CsvText() {}

    public static String of(List<String> header, List<List<String>> rows) {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            csv.writeRecord(header);
            rows.forEach(csv::writeRecord);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        // Without the mark, Excel reads the file in a legacy code page. Programs do better without it.
        boolean needsMark = text.getBuffer().chars().anyMatch(c -> c > 0x7F);
        return needsMark ? "\ufeff" + text : text.toString();
    }

    /** The cell for an id or a name. One that would not stay as it is becomes ="007", which our readers know too. */
    public static String keptAsText(String value) {
        return AT_RISK.matcher(value).matches() ? "=\"" + value.replace("\"", "\"\"") + "\"" : value;
    }
}
