package dev.interlace.sdk;

/** Holds the end of a plan against the vehicle's position, as the clock alone does not say that it has arrived. */
final class ArrivalCheck {
    /** How long after a reboot the application may take to say where the vehicle is. */
    private static final double FIRST_MEASUREMENT_S = 5;

    /** A vehicle that is on its plan this long before the end cannot stop much short of it. */
    private static final double LAST_MEASUREMENT_S = 0.25;

    private final PositionWatch positions;
    private double recalledS = Double.NEGATIVE_INFINITY;

    ArrivalCheck(PositionWatch positions) {
        this.positions = positions;
    }

    /** The vehicle has been reminded of its plan, and may have stood for much of it. */
    void recalled(double nowS) {
        recalledS = nowS;
    }

    /** Whether it is too soon to tell if the vehicle has got to the end of a plan that is over. */
    boolean awaitsMeasurement(Plan plan) {
        Measurement seen = positions.newest();
        if (plan.limitM().isPresent()) {
            return seen == null || seen.timeS() < plan.arrivalTimeS() - LAST_MEASUREMENT_S || positions.isUnchecked();
        }
        double nowS = plan.clock().nowS();
        return (seen == null && nowS < recalledS + FIRST_MEASUREMENT_S) || positions.isUncheckedAt(nowS);
    }
}
