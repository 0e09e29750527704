package dev.interlace.simulator.report;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.stream.Stream;

/** The numbers that are 1, 2 or 5 times a power of ten. */
public final class RoundNumbers {
    private RoundNumbers() {}

    /** The least of them that is not below a positive value. */
    public static double atLeast(double least) {
        return exactlyAtLeast(least).doubleValue();
    }

    /** The one before another of them. */
    public static double before(double round) {
        // Each is 2 or 2.5 times the one before.
        return atLeast(round / 3);
    }

    /** With marks between thousands, and just the decimals that it has. */
    public static String text(double value) {
        return text(BigDecimal.valueOf(value));
    }

    static String text(BigDecimal value) {
        return String.format(
                Locale.ROOT, "%,." + Math.max(0, value.stripTrailingZeros().scale()) + "f", value);
    }

    static BigDecimal exactlyAtLeast(double least) {
        int exponent = (int) Math.floor(Math.log10(least));
        return Stream.of(1, 2, 5, 10, 20)
                .map(factor -> BigDecimal.valueOf(factor).scaleByPowerOfTen(exponent))
                .filter(step -> step.doubleValue() >= least)
                .findFirst()
                .orElseThrow();
    }
}
