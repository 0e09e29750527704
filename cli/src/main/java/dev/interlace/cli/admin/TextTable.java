package dev.interlace.cli.admin;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Rows in aligned columns, for a terminal. */
final class TextTable {
    private static final int GAP = 2;

    /** What can move the cursor, hide text or turn it round. Vehicles choose their own ids. */
    private static final Pattern UNSAFE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

    private final List<List<String>> rows = new ArrayList<>();

    /** Writes unsafe characters as their code points, so that ids which differ in them still look different. */
    static String printable(String text) {
        return UNSAFE.matcher(text)
                .replaceAll(match ->
                        String.format(Locale.ROOT, "<U+%04X>", match.group().codePointAt(0)));
    }

    /** Every row must have as many cells as the first. */
    TextTable row(Object... cells) {
        rows.add(Arrays.stream(cells).map(cell -> printable(cell.toString())).toList());
        return this;
    }

    void print(PrintWriter out) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            Arrays.setAll(widths, i -> Math.max(widths[i], width(row.get(i))));
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                line.append(row.get(i)).append(" ".repeat(widths[i] - width(row.get(i)) + GAP));
            }
            out.println(line.toString().stripTrailing());
        }
    }

    private static int width(String cell) {
        return cell.codePointCount(0, cell.length());
    }
}
