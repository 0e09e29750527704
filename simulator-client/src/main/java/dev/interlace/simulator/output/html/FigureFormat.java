package dev.interlace.simulator.output.html;

import java.util.Locale;

/** Figures as people read them. */
final class FigureFormat {
    private FigureFormat() {}

    static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** A dash for a figure of nothing. */
    static String tenths(double value) {
        // Rounded first, or a delay just below zero would print as -0.0.
        return Double.isNaN(value) ? "–" : String.format(Locale.ROOT, "%,.1f", Math.round(value * 10) / 10.0);
    }

    static String duration(double seconds) {
        if (seconds >= 2 * 3600) {
            return tenths(seconds / 3600) + " h";
        }
        return seconds >= 120 ? tenths(seconds / 60) + " min" : tenths(seconds) + " s";
    }
}
