package dev.interlace.simulator.report;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Strings;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of text under a header. The first column names the row, and the others are set to the right. */
public record Table(List<String> header, List<List<String>> rows) {
    public Table {
        for (List<String> row : rows) {
            checkArgument(row.size() == header.size(), "row %s does not fit the header", row);
        }
    }

    /** Aligned for a terminal, and valid Markdown. */
    public String text() {
        List<String> rule = IntStream.range(0, header.size())
                .mapToObj(i -> "-".repeat(width(i) - 1) + (i == 0 ? "-" : ":"))
                .toList();
        return Stream.concat(Stream.of(header, rule), rows.stream())
                .map(this::line)
                .collect(joining());
    }

    private String line(List<String> row) {
        return IntStream.range(0, row.size())
                .mapToObj(i -> i == 0
                        ? Strings.padEnd(row.get(i), width(i), ' ')
                        : Strings.padStart(row.get(i), width(i), ' '))
                .collect(joining(" | ", "| ", " |\n"));
    }

    private int width(int column) {
        return rows.stream()
                .mapToInt(row -> row.get(column).length())
                .reduce(Math.max(3, header.get(column).length()), Math::max);
    }

    String html() {
        return "<div class=\"table\"><table>\n<thead>" + htmlRow("<th>%s</th>", header) + "</thead><tbody>\n"
                + rows.stream().map(row -> htmlRow("<td>%s</td>", row)).collect(joining())
                + "</tbody></table></div>\n";
    }

    private static String htmlRow(String cell, List<String> row) {
        return row.stream().map(text -> Markup.of(cell, text)).collect(joining("", "<tr>", "</tr>\n"));
    }
}
