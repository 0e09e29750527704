package dev.interlace.sdk;

import java.util.Locale;
import java.util.OptionalDouble;

/**
 * How far a {@link Measurement} is from a plan. The errors are taken at the place on the path, near the setpoint, that
 * is nearest to the measured front bumper. Immutable.
 */
public final class Deviation {
    private final Measurement measurement;
    private final Pose nearest;
    private final double alongM;
    private final double acrossM;
    private final boolean withinTolerance;

    Deviation(Measurement measurement, Pose nearest, double alongM, double acrossM, boolean withinTolerance) {
        this.measurement = measurement;
        this.nearest = nearest;
        this.alongM = alongM;
        this.acrossM = acrossM;
        this.withinTolerance = withinTolerance;
    }

    /** What was measured. */
    public Measurement measurement() {
        return measurement;
    }

    /** How the plan has the vehicle at that nearest place. A controller that steers by distance follows this. */
    public Pose nearest() {
        return nearest;
    }

    /** How far along the path the front bumper is ahead of its setpoint; negative if it is behind. */
    public double alongM() {
        return alongM;
    }

    /** How far the front bumper is to the left of the path; negative if it is to the right. */
    public double acrossM() {
        return acrossM;
    }

    /** How far the body points to the left of {@link #nearest()}, from -pi to pi. Empty with no measured heading. */
    public OptionalDouble headingErrorRad() {
        OptionalDouble measured = measurement.headingRad();
        return measured.isPresent()
                ? OptionalDouble.of(Steering.wrappedRad(measured.getAsDouble() - nearest.headingRad()))
                : measured;
    }

    /** Whether the server would let this pass, given the vehicle's tolerances and the measurement's accuracy. */
    public boolean isWithinTolerance() {
        return withinTolerance;
    }

    @Override
    public String toString() {
        OptionalDouble headingErrorRad = headingErrorRad();
        return String.format(
                Locale.ROOT,
                "%.2f m %s and %.2f m to the %s%s, time %.3f s",
                Math.abs(alongM),
                alongM < 0 ? "behind" : "ahead",
                Math.abs(acrossM),
                acrossM < 0 ? "right" : "left",
                headingErrorRad.isPresent()
                        ? String.format(Locale.ROOT, ", turned by %.3f rad", headingErrorRad.getAsDouble())
                        : "",
                measurement.timeS());
    }
}
