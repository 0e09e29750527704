package dev.interlace.simulator.report;

import java.util.List;

/** The rectangle in which a plot's data are drawn, with the axes around it. */
record Frame(Scale x, Scale y) {
    static final int WIDTH = 520;
    static final int HEIGHT = 310;

    private static final double LEFT = 66;
    private static final double RIGHT = WIDTH - 16;
    private static final double TOP = 14;
    private static final double BOTTOM = HEIGHT - 56;
    private static final double LINE_HEIGHT = 14;
    private static final String RULE = "<line class=\"%s\" x1=\"%s\" y1=\"%s\" x2=\"%s\" y2=\"%s\"/>\n";
    private static final String LABEL = "<text x=\"%s\" y=\"%s\" text-anchor=\"%s\">%s</text>\n";
    private static final String TITLE =
            "<text class=\"title\" transform=\"translate(%s %s) rotate(%s)\" text-anchor=\"middle\">%s</text>\n";

    double pixelX(double place) {
        return LEFT + (RIGHT - LEFT) * x.fraction(place);
    }

    /** A place below the range is put at its foot, which is where a bar on a log axis starts. */
    double pixelY(double place) {
        return BOTTOM - (BOTTOM - TOP) * Math.max(0, y.fraction(place));
    }

    String axes(String xTitle, String yTitle) {
        StringBuilder svg = new StringBuilder();
        for (Scale.Tick tick : y.ticks()) {
            double at = pixelY(tick.place());
            svg.append(Markup.of(RULE, tick.label().equals("0") ? "axis" : "grid", LEFT, at, RIGHT, at));
            svg.append(Markup.of(LABEL, LEFT - 8, at + 4, "end", tick.label()));
        }
        for (Scale.Tick tick : x.ticks()) {
            double at = pixelX(tick.place());
            svg.append(Markup.of(RULE, "axis", at, BOTTOM, at, BOTTOM + 4));
            List<String> lines = tick.label().lines().toList();
            for (int i = 0; i < lines.size(); i++) {
                svg.append(Markup.of(LABEL, at, BOTTOM + 4 + (i + 1) * LINE_HEIGHT, "middle", lines.get(i)));
            }
        }
        return svg.append(Markup.of(RULE, "axis", LEFT, BOTTOM, RIGHT, BOTTOM))
                .append(Markup.of(RULE, "axis", LEFT, TOP, LEFT, BOTTOM))
                .append(Markup.of(TITLE, (LEFT + RIGHT) / 2, HEIGHT - 5, 0, xTitle))
                .append(Markup.of(TITLE, 13, (TOP + BOTTOM) / 2, -90, yTitle))
                .toString();
    }
}
