package dev.interlace.server.dispatch;

import dev.interlace.server.dispatch.admission.TripLimits;

/**
 * How the dispatcher works.
 *
 * @param commitLeadS nothing that a moving vehicle does within this long of the present is changed, except to stop it
 * @param silenceS how long a vehicle on the road may say nothing before it is taken that it may have stopped
 */
public record DispatchSettings(double commitLeadS, double silenceS, TripLimits limits) {
    public static final DispatchSettings DEFAULT = new DispatchSettings(1, 20, TripLimits.NONE);

    public DispatchSettings withCommitLeadS(double other) {
        return new DispatchSettings(other, silenceS, limits);
    }

    public DispatchSettings withSilenceS(double other) {
        return new DispatchSettings(commitLeadS, other, limits);
    }

    public DispatchSettings withLimits(int trips, int waitingTrips) {
        return new DispatchSettings(commitLeadS, silenceS, new TripLimits(trips, waitingTrips));
    }
}
