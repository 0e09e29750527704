package dev.interlace.simulator.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/** A map with north up and a scale bar, as wide as a {@link Page}. Places are in metres. Later marks lie on top. */
public final class MapFigure {
    /**
     * How lines are drawn, in pixels.
     *
     * @param leftShift moves each to its own left, so that both directions of a road can be seen at any scale
     */
    public record Pen(String cssColour, double width, double leftShift) {}

    private static final int WIDTH = 1060;
    private static final int MIN_HEIGHT = 300;
    private static final int MAX_HEIGHT = 820;
    private static final int MARGIN = 44;
    private static final double FINEST_DETAIL_PIXELS = 0.4;
    private static final double PIN_OFFSET = 28;
    private static final double PIN_RADIUS = 9;
    private static final String DISC = "<circle class=\"disc\" cx=\"%s\" cy=\"%s\" r=\"%s\"><title>%s</title></circle>";

    private final String title;
    private final Coordinate centre;
    private final double pixelsPerM;
    private final int height;
    private final Envelope visible;
    private final StringBuilder marks = new StringBuilder();
    private final StringBuilder labels = new StringBuilder();
    private final StringBuilder legend = new StringBuilder();
    private final List<Coordinate> pins = new ArrayList<>();

    /** It shows the whole of the area, and whatever else fits. */
    public MapFigure(String title, Envelope area) {
        this.title = title;
        centre = area.centre();
        pixelsPerM = Math.min(
                (WIDTH - 2.0 * MARGIN) / Math.max(1, area.getWidth()),
                (MAX_HEIGHT - 2.0 * MARGIN) / Math.max(1, area.getHeight()));
        height = Math.max(MIN_HEIGHT, (int) (area.getHeight() * pixelsPerM) + 2 * MARGIN);
        visible = new Envelope(centre);
        visible.expandBy(WIDTH / 2.0 / pixelsPerM, height / 2.0 / pixelsPerM);
    }

    public double metresPerPixel() {
        return 1 / pixelsPerM;
    }

    /** With an empty name they are not in the legend. */
    public void lines(String name, Pen pen, List<LineString> lines) {
        marks.append(path(
                pen,
                lines.stream()
                        .filter(line -> visible.intersects(line.getEnvelopeInternal()))
                        .map(line -> pathData(line, pen.leftShift()))
                        .distinct()
                        .collect(joining())));
        if (!name.isEmpty()) {
            Pen legible = new Pen(pen.cssColour(), Math.max(3, pen.width()), 0);
            addToLegend(path(legible, "M3,6H17"), name);
        }
    }

    /** The note shows under the pointer. */
    public void disc(Coordinate place, double radiusPixels, String note) {
        Coordinate at = pixel(place);
        marks.append(Markup.of(DISC + "\n", at.x, at.y, radiusPixels, note));
    }

    public void explainDiscs(String name) {
        addToLegend(Markup.of(DISC, 10, 6, 5, name), name);
    }

    /** A number beside a place, clear of the numbers so far. */
    public void pin(Coordinate place, int number, String note) {
        Coordinate at = pixel(place);
        Coordinate head = freePlaceNear(at);
        pins.add(head);
        marks.append(Markup.of("<path class=\"leader\" d=\"M%s,%sL%s,%s\"/>\n", at.x, at.y, head.x, head.y));
        labels.append(Markup.of(
                "<g class=\"pin\"><title>%s</title><circle cx=\"%s\" cy=\"%s\" r=\"%s\"/>"
                        + "<text x=\"%s\" y=\"%s\">%s</text></g>\n",
                note, head.x, head.y, PIN_RADIUS, head.x, head.y + 4, number));
    }

    String html() {
        return Markup.of("<figure class=\"map\"><figcaption>%s</figcaption>\n", title)
                + Markup.of("<svg viewBox=\"0 0 %s %s\" role=\"img\" aria-label=\"%s\">\n", WIDTH, height, title)
                + marks
                + labels
                + scaleBar()
                + "</svg>\n<ul class=\"legend\">\n"
                + legend
                + "</ul></figure>\n";
    }

    /** Tries eight directions, the north-east first, on ever wider rings. */
    private Coordinate freePlaceNear(Coordinate at) {
        for (int attempt = 0; ; attempt++) {
            int ring = 1 + attempt / 8;
            double angleRad = Math.PI / 4 * (1 + attempt % 8);
            Coordinate place = new Coordinate(
                    at.x + ring * PIN_OFFSET * Math.cos(angleRad), at.y - ring * PIN_OFFSET * Math.sin(angleRad));
            if (pins.stream().allMatch(pin -> pin.distance(place) > 2.4 * PIN_RADIUS)) {
                return place;
            }
        }
    }

    private void addToLegend(String sample, String name) {
        legend.append("<li><svg width=\"20\" height=\"12\">").append(sample).append(Markup.of("</svg>%s</li>\n", name));
    }

    private String scaleBar() {
        double lengthM = RoundNumbers.atLeast(80 / pixelsPerM);
        String label = lengthM < 1000 ? RoundNumbers.text(lengthM) + " m" : RoundNumbers.text(lengthM / 1000) + " km";
        return Markup.of(
                "<path class=\"axis\" fill=\"none\" d=\"M8,%sv5h%sv-5\"/><text x=\"14\" y=\"%s\">%s</text>\n",
                height - 13, lengthM * pixelsPerM, height - 14, label);
    }

    private static String path(Pen pen, String data) {
        return Markup.of(
                "<path class=\"road\" stroke=\"%s\" stroke-width=\"%s\" d=\"%s\"/>\n",
                pen.cssColour(), pen.width(), data);
    }

    private String pathData(LineString line, double leftShift) {
        Coordinate[] points = Arrays.stream(DouglasPeuckerSimplifier.simplify(line, FINEST_DETAIL_PIXELS / pixelsPerM)
                        .getCoordinates())
                .map(this::pixel)
                .toArray(Coordinate[]::new);
        StringBuilder data = new StringBuilder();
        for (int i = 0; i < points.length; i++) {
            Coordinate before = points[Math.max(0, i - 1)];
            Coordinate after = points[Math.min(points.length - 1, i + 1)];
            double shift = before.equals2D(after) ? 0 : leftShift / before.distance(after);
            data.append(String.format(
                    Locale.ROOT,
                    "%s%.1f,%.1f",
                    i == 0 ? "M" : "L",
                    points[i].x + shift * (after.y - before.y),
                    points[i].y - shift * (after.x - before.x)));
        }
        return data.toString();
    }

    private Coordinate pixel(Coordinate place) {
        return new Coordinate(
                WIDTH / 2.0 + (place.x - centre.x) * pixelsPerM, height / 2.0 - (place.y - centre.y) * pixelsPerM);
    }
}
