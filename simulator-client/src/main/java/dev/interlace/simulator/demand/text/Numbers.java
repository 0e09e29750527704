package dev.interlace.simulator.demand.text;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers with a decimal point, and times. A fault is a {@link BadValueException}. */
public final class Numbers {
    /** A year. A later time is a slip, such as a date or milliseconds, that would keep a run waiting for ever. */
    public static final double MAX_TIME_S = 366 * 86_400;

    /** Narrower than Java's own grammar, which takes NaN, 0x1p3 and 5d. */
    private static final Pattern NUMBER = Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");

    private static final Pattern CLOCK =
            Pattern.compile("(?:(\\d{1,9}):)?(\\d{1,9}):(\\d{1,9}):(\\d{1,9}(?:\\.\\d*)?)");
    private static final Pattern TWELVE_HOUR_CLOCK =
            Pattern.compile("(0?[1-9]|1[0-2]):(\\d\\d)(?::(\\d\\d(?:\\.\\d*)?))?\\h*([ap])\\.?m\\.?");
    private static final Pattern TWO_PART_CLOCK = Pattern.compile("\\d++:\\d++(?:\\.\\d*)?");

    private Numbers() {}

    public static double nonNegative(String field, String text, double max) {
        if (!NUMBER.matcher(text).matches()) {
            throw new BadValueException(field, text, "is not a number");
        }
        double value = Double.parseDouble(text);
        if (value < 0) {
            throw new BadValueException(field, text, "is negative");
        }
        if (value > max) {
            throw new BadValueException(
                    field,
                    text,
                    "is above " + BigDecimal.valueOf(max).stripTrailingZeros().toPlainString());
        }
        // Minus zero would sort before zero.
        return Math.abs(value);
    }

    public static double positive(String field, String text, double max) {
        double value = nonNegative(field, text, max);
        if (value == 0) {
            throw new BadValueException(field, text, "must be above 0");
        }
        return value;
    }

    public static double whole(String field, String text, double max) {
        double value = nonNegative(field, text, max);
        if (value != Math.rint(value)) {
            throw new BadValueException(field, text, "is not a whole number");
        }
        return value;
    }

    /** A time from 0 to a year, given as seconds, h:m:s, d:h:m:s, or a time of day with AM or PM. */
    public static double seconds(String field, String text) {
        double timeS = NUMBER.matcher(text).matches()
                ? nonNegative(field, text, Double.POSITIVE_INFINITY)
                : clockS(field, text);
        if (timeS > MAX_TIME_S) {
            throw new BadValueException(field, text, "is more than a year, in seconds");
        }
        return timeS;
    }

    private static double clockS(String field, String text) {
        Matcher clock = CLOCK.matcher(text);
        if (clock.matches()) {
            return part(clock, 1) * 86_400 + part(clock, 2) * 3600 + part(clock, 3) * 60 + part(clock, 4);
        }
        Matcher ofDay = TWELVE_HOUR_CLOCK.matcher(text.toLowerCase(Locale.ROOT));
        if (ofDay.matches()) {
            double hours = part(ofDay, 1) % 12 + ("p".equals(ofDay.group(4)) ? 12 : 0);
            return hours * 3600 + part(ofDay, 2) * 60 + part(ofDay, 3);
        }
        if (TWO_PART_CLOCK.matcher(text).matches()) {
            throw new BadValueException(field, text, "could be h:m or m:s; write it as h:m:s");
        }
        throw new BadValueException(field, text, "is not a time; write seconds or h:m:s");
    }

    private static double part(Matcher clock, int group) {
        String digits = clock.group(group);
        return digits == null ? 0 : Double.parseDouble(digits);
    }
}
