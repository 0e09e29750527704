package dev.interlace.simulator.report;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.stream.Stream;

/**
 * One thing that a plot shows, in the places of its axes.
 *
 * @param name for the legend; empty for none
 */
record Series(Shape shape, String name, Colour colour, List<Mark> marks) {
    /** How the marks are drawn: the SVG element for a path of them, and a small path for the legend. */
    enum Shape {
        LINE("fill=\"none\" stroke=\"%s\" stroke-width=\"2\" stroke-linejoin=\"round\"", "M0,6H20"),
        DASHED("fill=\"none\" stroke=\"%s\" stroke-width=\"2\" stroke-dasharray=\"5 3\"", "M0,6H20"),
        BAND("fill=\"%s\" fill-opacity=\"0.17\"", "M0,0H20V12H0Z"),
        BARS("fill=\"%s\" fill-opacity=\"0.85\"", "M4,0H16V12H4Z"),
        POINTS("stroke=\"%s\" stroke-opacity=\"0.65\" stroke-width=\"6\" stroke-linecap=\"round\"", "M10,6h0");

        private final String style;
        private final String sample;

        Shape(String style, String sample) {
            this.style = style;
            this.sample = sample;
        }
    }

    /** A bar spans both ways from its base, a band only upwards, and the other shapes use {@code x} and {@code y}. */
    record Mark(double x, double y, double baseX, double baseY) {}

    String svg(Frame frame) {
        Stream<String> pieces = marks.stream().map(mark -> at(frame, mark.x(), mark.y()));
        return switch (shape) {
            case LINE, DASHED -> marks.size() == 1 ? dots(pieces) : path(pieces.collect(joining("L", "M", "")));
            case POINTS -> dots(pieces);
            case BAND ->
                path(Stream.concat(pieces, Lists.reverse(marks).stream().map(mark -> at(frame, mark.x(), mark.baseY())))
                        .collect(joining("L", "M", "Z")));
            case BARS -> path(marks.stream().map(mark -> bar(frame, mark)).collect(joining()));
        };
    }

    String legendEntry() {
        return "<li><svg width=\"20\" height=\"12\">" + path(shape.sample) + Markup.of("</svg>%s</li>\n", name);
    }

    /** One element each, so that dots on top of each other look darker. */
    private String dots(Stream<String> centres) {
        return centres.map(centre -> path(Shape.POINTS, "M" + centre + "h0")).collect(joining());
    }

    private static String bar(Frame frame, Mark mark) {
        return "M" + at(frame, mark.baseX(), mark.baseY())
                + Markup.of("V%sH%sV%sZ", frame.pixelY(mark.y()), frame.pixelX(mark.x()), frame.pixelY(mark.baseY()));
    }

    private static String at(Frame frame, double x, double y) {
        return Markup.of("%s,%s", frame.pixelX(x), frame.pixelY(y));
    }

    private String path(String data) {
        return path(shape, data);
    }

    private String path(Shape drawn, String data) {
        return Markup.of("<path d=\"%s\" " + drawn.style + "/>", data, colour.css());
    }
}
