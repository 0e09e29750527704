package dev.interlace.simulator.fleet;

import dev.interlace.simulator.faults.LinkAvailability;
import java.util.List;

/**
 * What one vehicle has been through since it last drove on as planned, as of a collision. Instants are the server's.
 *
 * @param failures what has gone wrong with it, each of which is news to the server
 * @param stoppedS when it was last ordered to stop because of somebody's failure, or NaN
 * @param ordersS when it heard each order to stop
 * @param motion how it has moved
 */
record IncidentRecord(
        List<Failure> failures, double stoppedS, List<Double> ordersS, Motion motion, LinkAvailability link) {

    /**
     * A breakdown, or a departure from the plan.
     *
     * @param noticedS when the vehicle could first have said so
     */
    record Failure(Kind kind, double startS, double noticedS) {}

    /** How a failure gets to be known. */
    enum Kind {
        /** The vehicle says so, and repeats it on each new stream. */
        TOLD,
        /** Its position reports show it. */
        REPORTED,
        /** Only its silence shows it. */
        SILENT
    }

    /** The way to a collision. */
    interface Motion {
        /** Whether its hardest braking from that instant on would have kept it short of where it hit. */
        boolean couldHaveStopped(double fromS);

        /** Whether it has braked its hardest from that instant on. */
        boolean hasBrakedFully(double fromS);
    }
}
