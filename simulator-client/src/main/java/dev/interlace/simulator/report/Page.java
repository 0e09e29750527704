package dev.interlace.simulator.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;

/** One HTML page, built from top to bottom. */
public final class Page {
    /** A headline figure, and what it is. */
    public record Tile(String value, String meaning) {}

    private final String title;
    private final StringBuilder body = new StringBuilder();

    public Page(String title) {
        this.title = title;
    }

    public Page heading(String text) {
        return add(Markup.of("<h2>%s</h2>\n", text));
    }

    public Page paragraph(String text) {
        return add(Markup.of("<p>%s</p>\n", text));
    }

    public Page code(String text) {
        return add(Markup.of("<p><code>%s</code></p>\n", text));
    }

    public Page list(List<String> items) {
        return add(items.stream()
                .map(item -> Markup.of("<li>%s</li>\n", item))
                .collect(joining("", "<ul class=\"list\">\n", "</ul>\n")));
    }

    public Page map(MapFigure map) {
        return add(map.html());
    }

    public Page tiles(List<Tile> tiles) {
        return add(tiles.stream()
                .map(tile ->
                        Markup.of("<div class=\"tile\"><b>%s</b><span>%s</span></div>\n", tile.value(), tile.meaning()))
                .collect(joining("", "<div class=\"tiles\">\n", "</div>\n")));
    }

    public Page table(Table table) {
        return add(table.html());
    }

    /** Two abreast where the window is wide enough. */
    public Page plots(Plot... plots) {
        return add(Arrays.stream(plots).map(Plot::html).collect(joining("", "<div class=\"plots\">\n", "</div>\n")));
    }

    public String html() {
        return """
                <!DOCTYPE html>
                <html lang="en"><head><meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                """
                + Markup.of("<title>%s</title>\n<style>\n", title)
                + style()
                + Markup.of("</style></head>\n<body><main>\n<h1>%s</h1>\n", title)
                + body
                + "</main></body></html>\n";
    }

    private Page add(String html) {
        body.append(html);
        return this;
    }

    private static String style() {
        try {
            return Resources.toString(Resources.getResource(Page.class, "page.css"), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
