package dev.interlace.simulator.report;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A plot with a title, two axes and a legend, for a {@link Page}. Series are drawn in the order in which they are
 * added. One with an empty name is not in the legend, and values that an axis cannot show, such as NaN, are left out.
 */
public final class Plot {
    private static final int MAX_BINS = 30;

    private final String title;
    private final Axis x;
    private final Axis y;
    private final List<Series> series = new ArrayList<>();
    private double leastSpan = Double.NaN;

    public Plot(String title, Axis x, Axis y) {
        this.title = title;
        this.x = x;
        this.y = y;
    }

    /** Makes the x axis reach this value even if the data do not. */
    public Plot spanning(double value) {
        leastSpan = x.place(value);
        return this;
    }

    public Plot line(String name, Colour colour, double[] xs, double[] ys) {
        return add(Series.Shape.LINE, name, colour, marks(xs, 0, ys, ys));
    }

    public Plot dashedLine(String name, Colour colour, double[] xs, double[] ys) {
        return add(Series.Shape.DASHED, name, colour, marks(xs, 0, ys, ys));
    }

    public Plot points(String name, Colour colour, double[] xs, double[] ys) {
        return add(Series.Shape.POINTS, name, colour, marks(xs, 0, ys, ys));
    }

    /** Shades the area between two lines. */
    public Plot band(String name, Colour colour, double[] xs, double[] lows, double[] highs) {
        return add(Series.Shape.BAND, name, colour, marks(xs, 0, lows, highs));
    }

    /** Bars that rise from zero, centred on {@code xs}. The width is in the units of the x axis. */
    public Plot bars(String name, Colour colour, double[] xs, double width, double[] heights) {
        return add(Series.Shape.BARS, name, colour, marks(xs, width, new double[xs.length], heights));
    }

    /** Counts the values in bins of a round width. Each bin includes its lower end, and the last both. */
    public Plot histogram(String name, Colour colour, double[] values) {
        Scale range = Axis.linear("").fit(Arrays.stream(values));
        int steps = range.ticks().size() - 1;
        int bins = steps * (5 * steps <= MAX_BINS ? 5 : 2);
        double width = (range.max() - range.min()) / bins;
        double[] counts = new double[bins];
        Arrays.stream(values)
                .filter(Double::isFinite)
                .forEach(value -> counts[Math.min(bins - 1, (int) ((value - range.min()) / width))]++);
        double[] centres = IntStream.range(0, bins)
                .mapToDouble(i -> range.min() + (i + 0.5) * width)
                .toArray();
        return bars(name, colour, centres, width, counts);
    }

    private List<Series.Mark> marks(double[] xs, double width, double[] bases, double[] ys) {
        checkArgument(xs.length == ys.length && xs.length == bases.length, "the arrays differ in length");
        return IntStream.range(0, xs.length)
                .mapToObj(i -> new Series.Mark(
                        x.place(xs[i] + width / 2), y.place(ys[i]), x.place(xs[i] - width / 2), y.place(bases[i])))
                .filter(mark -> Double.isFinite(mark.x() + mark.baseX() + mark.y()) && !Double.isNaN(mark.baseY()))
                .toList();
    }

    private Plot add(Series.Shape shape, String name, Colour colour, List<Series.Mark> marks) {
        if (!marks.isEmpty()) {
            series.add(new Series(shape, name, colour, marks));
        }
        return this;
    }

    String html() {
        List<Series.Mark> all =
                series.stream().flatMap(each -> each.marks().stream()).toList();
        Frame frame = new Frame(
                x.fit(all.stream().flatMapToDouble(mark -> DoubleStream.of(mark.x(), mark.baseX(), leastSpan))),
                y.fit(all.stream().flatMapToDouble(mark -> DoubleStream.of(mark.y(), mark.baseY()))));
        return Markup.of("<figure><figcaption>%s</figcaption>\n", title)
                + Markup.of(
                        "<svg viewBox=\"0 0 %s %s\" role=\"img\" aria-label=\"%s\">\n",
                        Frame.WIDTH, Frame.HEIGHT, title)
                + frame.axes(x.title(), y.title())
                + series.stream().map(each -> each.svg(frame)).collect(joining("\n"))
                + "</svg>\n<ul class=\"legend\">\n"
                + series.stream()
                        .filter(each -> !each.name().isEmpty())
                        .map(Series::legendEntry)
                        .collect(joining())
                + "</ul></figure>\n";
    }
}
