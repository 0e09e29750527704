package dev.interlace.server.dispatch;

import dev.interlace.server.dispatch.admission.TripLimits;
import dev.interlace.server.dispatch.trip.Separation;

/**
 * How the dispatcher works.
 *
 * @param commitLeadS nothing that a moving vehicle does within this long of the present is changed, except to stop it
 * @param silenceS how long a vehicle on the road may say nothing before it is taken that it may have stopped
 */
public record DispatchSettings(double commitLeadS, double silenceS, TripLimits limits, Separation separation) {
    public static final DispatchSettings DEFAULT = new DispatchSettings(1, 20, TripLimits.NONE, Separation.TIMED);

    /** A vehicle that hears nothing has stopped by then, so its silence need not be waited out. */
    public static final DispatchSettings CONFIRMED = new DispatchSettings(1, 3, TripLimits.NONE, Separation.CONFIRMED);

    public static DispatchSettings defaultFor(Separation separation) {
        return separation == Separation.TIMED ? DEFAULT : CONFIRMED;
    }

    public DispatchSettings withCommitLeadS(double other) {
        return new DispatchSettings(other, silenceS, limits, separation);
    }

    public DispatchSettings withSilenceS(double other) {
        return new DispatchSettings(commitLeadS, other, limits, separation);
    }

    public DispatchSettings withLimits(int trips, int waitingTrips) {
        return new DispatchSettings(commitLeadS, silenceS, new TripLimits(trips, waitingTrips), separation);
    }
}
