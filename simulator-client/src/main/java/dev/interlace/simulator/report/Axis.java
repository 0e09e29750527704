package dev.interlace.simulator.report;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What one direction of a plot means. Its range follows from the data. Put the unit in the title. */
public final class Axis {
    private enum Kind {
        LINEAR,
        COUNT,
        LOG,
        EXPONENT,
        CATEGORY
    }

    private final String title;
    private final Kind kind;
    private final List<String> names;

    private Axis(String title, Kind kind, List<String> names) {
        this.title = title;
        this.kind = kind;
        this.names = names;
    }

    /** It always includes zero. */
    public static Axis linear(String title) {
        return new Axis(title, Kind.LINEAR, List.of());
    }

    /** Linear, with ticks at whole numbers only. */
    public static Axis count(String title) {
        return new Axis(title, Kind.COUNT, List.of());
    }

    /** Values that are not above zero are left out. */
    public static Axis log(String title) {
        return new Axis(title, Kind.LOG, List.of());
    }

    /** A log axis that is given the logarithms to base ten, for values too large for a double. */
    public static Axis exponents(String title) {
        return new Axis(title, Kind.EXPONENT, List.of());
    }

    /** The names stand at 0, 1, 2 and so on. A name may have two lines. */
    public static Axis categories(String title, List<String> names) {
        return new Axis(title, Kind.CATEGORY, List.copyOf(names));
    }

    String title() {
        return title;
    }

    /** Where a value lies, in units that are evenly spaced on the page. Not finite if it cannot be shown. */
    double place(double value) {
        return kind == Kind.LOG ? Math.log10(value) : value;
    }

    /** A range with round ends that holds these places. */
    Scale fit(DoubleStream places) {
        DoubleSummaryStatistics range = places.filter(Double::isFinite).summaryStatistics();
        double min = range.getCount() == 0 ? 0 : range.getMin();
        double max = range.getCount() == 0 ? 0 : range.getMax();
        return switch (kind) {
            case LINEAR, COUNT ->
                Scale.round(Math.min(0, min), Math.max(0, max), kind == Kind.COUNT, RoundNumbers::text);
            case LOG, EXPONENT -> Scale.round(min, max, true, exponent -> powerOfTen(exponent.intValue()));
            case CATEGORY ->
                new Scale(
                        -0.5,
                        names.size() - 0.5,
                        IntStream.range(0, names.size())
                                .mapToObj(i -> new Scale.Tick(i, names.get(i)))
                                .toList());
        };
    }

    private static String powerOfTen(int exponent) {
        if (Math.abs(exponent) <= 3) {
            return RoundNumbers.text(BigDecimal.ONE.scaleByPowerOfTen(exponent));
        }
        StringBuilder text = new StringBuilder("10");
        String.valueOf(exponent).chars().forEach(c -> text.append("⁻⁰¹²³⁴⁵⁶⁷⁸⁹".charAt("-0123456789".indexOf(c))));
        return text.toString();
    }
}
