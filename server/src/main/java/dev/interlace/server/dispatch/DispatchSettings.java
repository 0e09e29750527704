package dev.interlace.server.dispatch;

import dev.interlace.server.dispatch.admission.TripLimits;

/**
 * How the dispatcher works.
 *
 * @param commitLeadS nothing that a moving vehicle does within this long of the present is changed, except to stop it
 */
public record DispatchSettings(double commitLeadS, TripLimits limits) {
    public static final DispatchSettings DEFAULT = new DispatchSettings(1, TripLimits.NONE);

    public DispatchSettings withCommitLeadS(double other) {
        return new DispatchSettings(other, limits);
    }

    public DispatchSettings withLimits(int trips, int waitingTrips) {
        return new DispatchSettings(commitLeadS, new TripLimits(trips, waitingTrips));
    }
}
