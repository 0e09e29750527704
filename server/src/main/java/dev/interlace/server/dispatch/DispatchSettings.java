package dev.interlace.server.dispatch;

import java.util.Set;

/**
 * How the dispatcher works.
 *
 * @param commitLeadS nothing that a vehicle does within this long of the present is changed, except to stop it
 * @param maxWaitingTrips the most that may be waiting for a plan when another joins
 */
public record DispatchSettings(double commitLeadS, int maxTrips, int maxWaitingTrips, Set<PlantedFault> faults) {
    public static final DispatchSettings DEFAULT =
            new DispatchSettings(1, Integer.MAX_VALUE, Integer.MAX_VALUE, Set.of());

    public DispatchSettings withCommitLeadS(double other) {
        return new DispatchSettings(other, maxTrips, maxWaitingTrips, faults);
    }

    public DispatchSettings withLimits(int trips, int waitingTrips) {
        return new DispatchSettings(commitLeadS, trips, waitingTrips, faults);
    }

    public DispatchSettings withFaults(Set<PlantedFault> other) {
        return new DispatchSettings(commitLeadS, maxTrips, maxWaitingTrips, other);
    }
}
