package dev.interlace.simulator.report;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;

/** The range that an axis shows, and its ticks. */
record Scale(double min, double max, List<Tick> ticks) {
    private static final int MAX_STEPS = 7;
    /** In steps. Data that overshoot a tick by rounding alone do not earn another. */
    private static final double ROUNDING = 1e-6;

    record Tick(double place, String label) {}

    /** Widens a range to multiples of a step that is 1, 2 or 5 times a power of ten. */
    static Scale round(double min, double max, boolean wholeSteps, Function<BigDecimal, String> label) {
        double span = max > min ? max - min : 1;
        BigDecimal step = RoundNumbers.exactlyAtLeast(Math.max(wholeSteps ? 1 : 0, span / MAX_STEPS));
        long first = (long) Math.floor(min / step.doubleValue() + ROUNDING);
        long last = (long) Math.ceil((min + span) / step.doubleValue() - ROUNDING);
        List<Tick> ticks = LongStream.rangeClosed(first, Math.max(last, first + 1))
                .mapToObj(i -> step.multiply(BigDecimal.valueOf(i)))
                .map(value -> new Tick(value.doubleValue(), label.apply(value)))
                .toList();
        return new Scale(ticks.get(0).place(), ticks.get(ticks.size() - 1).place(), ticks);
    }

    /** From 0 at one end to 1 at the other. */
    double fraction(double place) {
        return (place - min) / (max - min);
    }
}
