package dev.interlace.sdk;

import java.util.List;
import java.util.Optional;

/** A stop that a trip has asked for, as one plan makes it. Immutable. */
public final class PlannedStop {
    /** A vehicle that has halted a little past a stop makes it there. */
    private static final double OVERSHOOT_M = 0.5;

    private static final double ROUNDING_M = 0.001;

    private final double positionM;
    private final double arrivalTimeS;
    private final double departureTimeS;

    private PlannedStop(double positionM, double arrivalTimeS, double departureTimeS) {
        this.positionM = positionM;
        this.arrivalTimeS = arrivalTimeS;
        this.departureTimeS = departureTimeS;
    }

    /** Empty if the motion does not stand there. */
    static Optional<PlannedStop> at(double positionM, List<Arc> arcs) {
        PlannedStop found = null;
        for (Arc arc : arcs) {
            double pastM = arc.positionM() - positionM;
            boolean stands =
                    Math.abs(arc.speedMps()) + Math.abs(arc.accelerationMps2()) + Math.abs(arc.jerkMps3()) < 1e-6;
            if (stands && pastM >= -ROUNDING_M && pastM <= OVERSHOOT_M) {
                if (found == null) {
                    found = new PlannedStop(arc.positionM(), arc.startTimeS(), arc.startTimeS() + arc.durationS());
                } else if (arc.positionM() - found.positionM <= ROUNDING_M) {
                    found = new PlannedStop(found.positionM, found.arrivalTimeS, arc.startTimeS() + arc.durationS());
                }
            }
        }
        return Optional.ofNullable(found);
    }

    /** Where the front bumper stands, as a distance along the plan's path. */
    public double positionM() {
        return positionM;
    }

    /** When the setpoints come to rest. */
    public double arrivalTimeS() {
        return arrivalTimeS;
    }

    /** When they move off, or the trip ends. Traffic may make that later than was asked for, and even infinite. */
    public double departureTimeS() {
        return departureTimeS;
    }

    @Override
    public String toString() {
        return "stop at " + positionM + " m from " + arrivalTimeS + " s to " + departureTimeS + " s";
    }
}
