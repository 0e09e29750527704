package dev.interlace.sdk;

import java.util.Locale;
import java.util.OptionalDouble;

/** Where the vehicle's own sensors had it at one instant. Coordinates are the map's. Immutable. */
public final class Measurement {
    private final double timeS;
    private final double xM;
    private final double yM;
    private final double speedMps;
    private final OptionalDouble headingRad;
    private final double accuracyM;

    private Measurement(
            double timeS, double xM, double yM, double speedMps, OptionalDouble headingRad, double accuracyM) {
        this.timeS = timeS;
        this.xM = xM;
        this.yM = yM;
        this.speedMps = speedMps;
        this.headingRad = headingRad;
        this.accuracyM = accuracyM;
    }

    /**
     * An exact measurement of the middle of the front bumper, with no heading.
     *
     * @param timeS when it was measured, on the plan's {@link Plan#clock()}
     * @throws IllegalArgumentException if a number is not finite
     */
    public static Measurement of(double timeS, double xM, double yM, double speedMps) {
        if (!Double.isFinite(timeS + xM + yM + speedMps)) {
            throw new IllegalArgumentException("a position report must be finite, not (" + xM + ", " + yM + ") at "
                    + speedMps + " m/s and time " + timeS + " s");
        }
        return new Measurement(timeS, xM, yM, speedMps, OptionalDouble.empty(), 0);
    }

    /**
     * A copy with {@link #headingRad()}.
     *
     * @throws IllegalArgumentException if it is not finite
     */
    public Measurement withHeadingRad(double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("a heading must be finite, not " + value);
        }
        return new Measurement(timeS, xM, yM, speedMps, OptionalDouble.of(value), accuracyM);
    }

    /**
     * A copy with {@link #accuracyM()}.
     *
     * @throws IllegalArgumentException if it is negative or not finite
     */
    public Measurement withAccuracyM(double value) {
        if (!Double.isFinite(value) || value < 0) {
            throw new IllegalArgumentException("an accuracy must be finite and not negative, not " + value);
        }
        return new Measurement(timeS, xM, yM, speedMps, headingRad, value);
    }

    /** The instant. */
    public double timeS() {
        return timeS;
    }

    /** The middle of the front bumper, eastwards. */
    public double xM() {
        return xM;
    }

    /** The middle of the front bumper, northwards. */
    public double yM() {
        return yM;
    }

    /** The front bumper's speed. */
    public double speedMps() {
        return speedMps;
    }

    /** Where the body pointed, anticlockwise from east. With it and a {@link Build}, the rear bumper is checked too. */
    public OptionalDouble headingRad() {
        return headingRad;
    }

    /**
     * The most by which this may misplace the body, at either bumper. It is a bound, such as five standard deviations,
     * and is added to the vehicle's tolerances. More than 2 counts as 2.
     */
    public double accuracyM() {
        return accuracyM;
    }

    PlanGeometry.Point front() {
        return new PlanGeometry.Point(xM, yM);
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT, "(%.2f, %.2f) within %.2f m at %.2f m/s, time %.3f s", xM, yM, accuracyM, speedMps, timeS);
    }
}
