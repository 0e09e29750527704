package dev.interlace.server.dispatch;

import static java.util.Objects.requireNonNull;

import com.google.common.hash.HashCode;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.routing.Trip;
import dev.interlace.server.timetable.Plan;
import java.util.ArrayList;
import java.util.List;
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
    final Hold hold = new Hold();

    /** Null while the vehicle is out of reach. */
    @Nullable
    Link link;

    /** Of the last plan that it is known to have accepted, or 0. */
    long acceptedVersion;

    /** What the journal has of it. */
    @Nullable
    SavedTrip saved;

    /** The plan that is booked and not yet accepted. There is never more than one. */
    @Nullable
    Handover pending;

    /** How often a first plan has been made. */
    int firstPlans;

    /** An order to stop that has no answer yet. */
    @Nullable
    OpenOrder order;

    long lastVersionSent;
    long lastOrderNumber;
    long haltNumber;
    long haltedOnVersion;
    long redirectNumber;
    boolean broken;
    boolean haltedOnRoad;

    boolean abandoned;
    boolean arrived;
    boolean ended;

    /** It has strayed from its plan, and gets another only from a standstill. */
    boolean mustStand;

    /** It has been warned of danger since it last accepted a plan. */
    boolean warned;

    /** When its timer fires, and when it went out of reach with none. */
    double wakeS = Double.POSITIVE_INFINITY;

    double lostS;
    double refusedS = Double.NEGATIVE_INFINITY;

    /** When its plan was last found in a clash that nobody could stop for. */
    double clashedS = Double.NEGATIVE_INFINITY;

    private double roundTripS;
    private double allowanceS;

    Session(String vehicleId, HashCode secret, Trip trip) {
        this.vehicleId = vehicleId;
        this.secret = secret;
        this.trip = trip;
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

    /** Whether the server knows for certain what the vehicle drives. */
    boolean isSettled() {
        return pending == null && order == null;
    }

    /** The versions that the vehicle might be driving. */
    List<Long> liveVersions() {
        List<Long> versions = new ArrayList<>(2);
        if (trip.plan() != null) {
            versions.add(acceptedVersion);
        }
        if (pending != null && pending.sent) {
            versions.add(pending.offer.version());
        }
        return versions;
    }

    /** What it drives under a live version, if it has not heard its order. */
    Plan planOf(long version) {
        return pending != null && pending.offer.version() == version
                ? pending.offer.plan()
                : requireNonNull(trip.plan());
    }

    /** The same if it has. */
    Plan expectedOf(long version) {
        OpenOrder.Cut cut = order == null ? null : order.cuts.get(version);
        return cut == null ? planOf(version) : cut.obeyed();
    }

    /** The live version under which the vehicle is expected to drive that plan, or 0 if there is none. */
    long versionExpecting(Plan plan) {
        for (long version : liveVersions()) {
            // A cut that leaves the plan whole is one that keeps the vehicle at its origin.
            boolean staysAtOrigin = order != null && order.cuts.containsKey(version) && planOf(version) == plan;
            if (expectedOf(version) == plan && !staysAtOrigin) {
                return version;
            }
        }
        return 0;
    }

    /** When every plan that the vehicle might be driving is over; infinite if one may hold it. */
    double clearS() {
        double clearS = pending == null
                ? Double.NEGATIVE_INFINITY
                : pending.offer.plan().clearS();
        for (long version : liveVersions()) {
            clearS = Math.max(clearS, planOf(version).clearS());
            if (order != null && order.everSent) {
                // Even one that was to stay at its origin may have got the order later, and stand on the road.
                return Double.POSITIVE_INFINITY;
            }
        }
        return clearS >= Trajectory.FOR_EVER_S ? Double.POSITIVE_INFINITY : clearS;
    }
}
