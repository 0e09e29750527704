package dev.interlace.simulator.fleet;

import dev.interlace.simulator.faults.LinkAvailability;

/**
 * What one vehicle has been through since it last took a plan, as of a collision. Instants are the server's, and NaN
 * for what has not happened.
 *
 * @param failedS when it broke down or left its plan
 * @param untoldForS how long it may take to say so: 0 for a breakdown, and the time between reports for a deviation
 * @param orderedS when it was last ordered to stop for another vehicle, or for leaving its plan
 * @param brakingInVainS since when it has braked fully, for an order that said danger or came too late
 */
record IncidentRecord(
        double failedS, double untoldForS, double orderedS, double brakingInVainS, LinkAvailability coverage) {
    boolean hasFailed() {
        return !Double.isNaN(failedS);
    }

    boolean wasOrdered() {
        return !Double.isNaN(orderedS);
    }

    boolean brakedInVain() {
        return !Double.isNaN(brakingInVainS);
    }
}
