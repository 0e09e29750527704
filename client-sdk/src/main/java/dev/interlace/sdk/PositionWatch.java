package dev.interlace.sdk;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Checks each of a trip's measurements against its plan, and says which ones the server and the listener must hear of.
 * Safe from any thread.
 */
final class PositionWatch {
    /** What a measurement calls for. */
    sealed interface Finding {}

    /**
     * It is time for a report.
     *
     * @param alongPathM given under a limit, for a vehicle that is within its tolerance
     */
    record Due(OptionalDouble alongPathM) implements Finding {}

    /** The vehicle has just left its tolerance. */
    record OffPlan(Deviation deviation) implements Finding {}

    /** The measurement cannot have been timed on the plan's clock. Found once in a trip. */
    record WrongClock(double nowS) implements Finding {}

    /** Just under a second, so that a caller who measures once a second has every measurement sent. */
    private static final double REPORT_PERIOD_S = 0.95;

    /** Under a limit the server needs one every 0.2 s, also from a caller whose measurements come unevenly. */
    private static final double LIMITED_PERIOD_S = 0.15;

    /** An excursion is over after this long within tolerance, so that noise at the edge does not start many. */
    private static final double SETTLING_S = 1;

    private static final double MAX_LEAD_S = 1;
    private static final double FRESH_S = 1.5;

    // Guarded by this.
    private @Nullable Measurement newest;
    private double reportedS = Double.NEGATIVE_INFINITY;
    private double offPlanS = Double.NEGATIVE_INFINITY;
    private double movedS = Double.NEGATIVE_INFINITY;
    private boolean inExcursion;
    private boolean warnedOfClock;

    /** The best knowledge of where the vehicle really is, whether or not it was sent. */
    synchronized @Nullable Measurement newest() {
        return newest;
    }

    /** The same, if it is recent enough to say where the vehicle is at that instant. */
    synchronized @Nullable Measurement fresh(double nowS) {
        return newest != null && Math.abs(nowS - newest.timeS()) <= FRESH_S ? newest : null;
    }

    /** Takes a measurement that is not checked, as there is no plan yet or the application has not asked for that. */
    synchronized void keep(Measurement measurement) {
        if (newest == null || measurement.timeS() >= newest.timeS() || measurement.timeS() < newest.timeS() - FRESH_S) {
            newest = measurement;
        }
    }

    /** The setpoints have been moved to the vehicle, so earlier measurements say nothing against them. */
    synchronized void setpointsMovedAt(double timeS) {
        movedS = timeS;
        inExcursion = false;
    }

    /** Whether no measurement has come since the setpoints were moved, to hold against them. */
    synchronized boolean isUnchecked() {
        return newest != null && newest.timeS() <= movedS;
    }

    /** The same, for as long as one can be expected. */
    synchronized boolean isUncheckedAt(double nowS) {
        return isUnchecked() && nowS <= movedS + FRESH_S;
    }

    /** The newest measurement, if it shows that the vehicle is not where the plan has it. */
    synchronized @Nullable Measurement contradicting(Plan plan) {
        return newest != null
                        && newest.timeS() > movedS
                        && newest.timeS() <= plan.clock().nowS() + MAX_LEAD_S
                        && plan.isContradictedBy(newest)
                ? newest
                : null;
    }

    /** Null if nobody needs to hear of it. */
    @Nullable
    Finding check(Measurement measurement, Plan plan) {
        double nowS = plan.clock().nowS();
        if (measurement.timeS() > nowS + MAX_LEAD_S) {
            return wrongClock(nowS);
        }
        Deviation deviation = plan.deviationOf(measurement).orElse(null);
        if (deviation == null && measurement.timeS() > plan.arrivalTimeS()) {
            keep(measurement);
        }
        return deviation == null ? null : note(deviation, nowS, plan.limitM().isPresent());
    }

    private synchronized @Nullable Finding wrongClock(double nowS) {
        boolean isFirst = !warnedOfClock;
        warnedOfClock = true;
        return isFirst ? new WrongClock(nowS) : null;
    }

    private synchronized @Nullable Finding note(Deviation deviation, double nowS, boolean hasLimit) {
        if (newest != null && deviation.measurement().timeS() < newest.timeS() && newest.timeS() <= nowS + MAX_LEAD_S) {
            return null;
        }
        newest = deviation.measurement();
        if (newest.timeS() < movedS) {
            return null;
        }
        boolean leaves = startsExcursion(deviation);
        if (!leaves && nowS < reportedS + (hasLimit ? LIMITED_PERIOD_S : REPORT_PERIOD_S)) {
            return null;
        }
        reportedS = nowS;
        boolean isPlaced = hasLimit && deviation.isWithinTolerance();
        return leaves
                ? new OffPlan(deviation)
                : new Due(isPlaced ? OptionalDouble.of(deviation.nearest().positionM()) : OptionalDouble.empty());
    }

    private boolean startsExcursion(Deviation deviation) {
        double timeS = deviation.measurement().timeS();
        if (deviation.isWithinTolerance()) {
            inExcursion &= timeS < offPlanS + SETTLING_S;
            return false;
        }
        boolean starts = !inExcursion;
        inExcursion = true;
        offPlanS = timeS;
        return starts;
    }
}
