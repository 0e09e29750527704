package dev.interlace.server.dispatch;

import com.google.common.hash.HashCode;
import dev.interlace.server.routing.Trip;
import org.jspecify.annotations.Nullable;

/** What the dispatcher knows about one vehicle for the length of its trip. */
final class Session {
    /** More notice than this would not help a vehicle that refuses everything. */
    private static final double MAX_ALLOWANCE_S = 30;

    private static final double MIN_ALLOWANCE_S = 0.05;

    /** A change that displaces others waits for their answers in turn. */
    private static final int ROUND_TRIPS_OF_NOTICE = 2;

    final String vehicleId;
    final HashCode secret;
    final Trip trip;

    /** Null while the vehicle is out of reach. */
    @Nullable
    Link link;

    /** The last plan that it is known to have accepted. */
    @Nullable
    Offer accepted;

    /** The plan that is booked and not yet accepted. There is never more than one. */
    @Nullable
    Handover pending;

    /** How often a first plan has been made. */
    int firstPlans;

    long lastVersionSent;
    boolean ended;

    /** When the earliest timer for the end of the trip fires. */
    double expiryCheckS = Double.POSITIVE_INFINITY;

    private double roundTripS;
    private double allowanceS;

    Session(JoinRequest request, Trip trip) {
        this.vehicleId = request.vehicleId();
        this.secret = request.secret();
        this.trip = trip;
    }

    long acceptedVersion() {
        return accepted == null ? 0 : accepted.version();
    }

    void measured(double latestRoundTripS) {
        roundTripS = Math.min(MAX_ALLOWANCE_S, latestRoundTripS);
    }

    /** The least time in which a plan can be expected to get there. */
    double oneWayS() {
        return roundTripS / 2;
    }

    /** How long before it takes effect a plan should be ready. */
    double noticeS() {
        return ROUND_TRIPS_OF_NOTICE * roundTripS + allowanceS;
    }

    void planWasLate() {
        allowanceS = Math.min(MAX_ALLOWANCE_S, Math.max(MIN_ALLOWANCE_S, 2 * allowanceS + roundTripS));
    }

    void planWasInTime() {
        allowanceS /= 2;
    }

    /** When every plan that the vehicle might be driving is over. */
    double lastArrivalS() {
        return Math.max(
                accepted == null ? Double.NEGATIVE_INFINITY : accepted.plan().clearS(),
                pending == null
                        ? Double.NEGATIVE_INFINITY
                        : pending.offer.plan().clearS());
    }
}
