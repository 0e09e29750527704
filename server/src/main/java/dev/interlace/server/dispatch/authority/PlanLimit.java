package dev.interlace.server.dispatch.authority;

import dev.interlace.server.dispatch.link.LimitSource;
import dev.interlace.server.dispatch.link.ReportedPosition;
import dev.interlace.server.ground.Footprint;
import dev.interlace.server.ground.SweptPath;
import dev.interlace.server.interlocking.Interlocking;
import dev.interlace.server.interlocking.Occupancy;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.timetable.Plan;
import java.util.OptionalDouble;

/**
 * The limit of one vehicle under one version of its plan.
 *
 * <p>Beside its grant it has a <em>reservation</em>, which also takes in its gap and all that its plan has it pass
 * within the horizon. No limit is moved onto another's reservation. So vehicles pass each place in the timetable's
 * order, however late one runs, and those that have stopped have room to move off.
 */
final class PlanLimit {
    /** Beyond what braking needs, as the vehicle works that out for itself and may differ by rounding. */
    private static final double ROUNDING_M = 0.02;

    /** The worst accuracy that a measurement may have. */
    private static final double MAX_ERROR_M = 2;

    /**
     * What dispatch knows of the version.
     *
     * @param whole what the vehicle drives if it has not heard its order to stop
     * @param expected what it drives if it has
     * @param mayGoOn false if it is to stay at its origin, or is taken to have stopped
     */
    record Intent(Plan whole, Plan expected, boolean mayGoOn) {}

    private final SweptPath path;
    private final Interlocking.Grant grant;
    private final Occupancy.Entry reservation;
    private final boolean entersRoad;
    private Intent intent;

    /** Whether its limit is not this server's to set, so that the vehicle may be anywhere up to its plan's end. */
    private boolean assumed;

    /** Until its plan is stored, a later server might give the version's number to another. */
    private boolean issued;

    private double reservedFromM;

    PlanLimit(
            SweptPath path, Interlocking.Grant grant, Occupancy.Entry reservation, Intent intent, boolean entersRoad) {
        this.path = path;
        this.grant = grant;
        this.reservation = reservation;
        this.intent = intent;
        this.entersRoad = entersRoad;
        this.reservedFromM = grant.confirmedM();
    }

    SweptPath path() {
        return path;
    }

    Plan plan() {
        return intent.whole();
    }

    double confirmedM() {
        return grant.confirmedM();
    }

    /** The furthest that the vehicle can get. */
    double furthestM() {
        return grant.limitM();
    }

    boolean isAssumed() {
        return assumed;
    }

    /** The limit as the vehicle is told it. */
    double toldM() {
        return assumed ? LimitSource.UNKNOWN_M : Math.max(LimitSource.NO_GROUND_M, grant.limitM());
    }

    void assumeWholePlan() {
        assumed = true;
        grant.assume(plan().endM());
    }

    /** Carries the limit of the plan before over, if the two paths are the same that far. */
    void takeOver(PlanLimit before) {
        reservedFromM = before.reservedFromM;
        double limitM = Math.min(before.grant.limitM(), plan().endM());
        if (!before.assumed
                && limitM >= grant.confirmedM()
                && plan().route().agreesUntil(before.plan().route(), limitM)) {
            grant.assume(limitM);
        }
    }

    /**
     * A plan that ends in a standstill is the vehicle's word that it will go no further, unless its reports have shown
     * that to be untrue.
     */
    void update(Intent next) {
        intent = next;
        if (assumed) {
            assumeWholePlan();
        } else if (!endsBehindVehicle()) {
            grant.retractTo(plan().endM());
        }
    }

    /** Whether its plan has it stand on ground that its reports have shown it to be well past. */
    boolean endsBehindVehicle() {
        return plan().endM()
                < grant.confirmedM() - 2 * plan().trajectory().vehicle().toleranceAlongM() - MAX_ERROR_M;
    }

    void issue() {
        issued = true;
    }

    void confirm(ReportedPosition position) {
        OptionalDouble seenM = position.firstOn(plan(), grant.confirmedM(), grant.limitM());
        if (seenM.isPresent()) {
            double leastM = seenM.getAsDouble() - position.accuracyM();
            // The ground of a position holds a body that is behind it by its tolerance.
            grant.confirm(leastM + plan().trajectory().vehicle().toleranceAlongM());
            // The timetable's order is kept by the plan, as long as the vehicle is within its tolerance of that.
            double plannedM = plan().trajectory().stateAt(position.timeS()).positionM();
            double slackM = plan().trajectory().vehicle().toleranceAlongM() + 2 * position.accuracyM();
            reservedFromM = Math.max(leastM, Math.min(plannedM, leastM + slackM));
        }
    }

    /** Brings the reservation up to date with what the plan has the vehicle do by that instant. */
    void reserve(double horizonS) {
        double toM = grant.limitM();
        if (assumed) {
            toM = plan().isHolding() ? toM : Double.NEGATIVE_INFINITY;
        } else if (wantsGroundBy(horizonS)) {
            toM = Math.max(
                    toM + gapM(horizonS),
                    intent.expected().trajectory().stateAt(horizonS).positionM());
        }
        reservation.set(path.between(Math.min(reservedFromM, Math.max(toM, grant.confirmedM())), toM));
    }

    /**
     * Moves the limit on so that the vehicle need not brake before an instant, as far as the ground is free.
     *
     * @param heardS when it last reported, if that is what its wish for ground rests on
     */
    void renew(double nowS, double heardS) {
        Trajectory trajectory = intent.expected().trajectory();
        double horizonS =
                Math.min(nowS, entersRoad ? Math.max(heardS, trajectory.startS()) : heardS) + Headroom.HORIZON_S;
        if (assumed || !issued || !wantsGroundBy(horizonS)) {
            return;
        }
        State then = trajectory.stateAt(horizonS);
        double brakingM =
                then.speedMps() * then.speedMps() / (2 * trajectory.vehicle().emergencyDecelerationMps2());
        // Others are planned right past a parked vehicle, so it takes no more than it stands on.
        double roundingM = then.speedMps() > 0 ? ROUNDING_M : 0;
        double wantedM = Math.min(
                then.positionM() + brakingM + roundingM, intent.expected().endM());
        if (wantedM > grant.limitM()) {
            grant.extendTowards(inTurnM(wantedM, gapM(horizonS)));
            reserve(nowS + Headroom.HORIZON_S);
        }
    }

    /** The furthest limit that leaves its gap clear of others' reservations, but for those that it is on already. */
    private double inTurnM(double wantedM, double gapM) {
        double limitM = grant.limitM();
        double contactM = reservation
                .contactsM(path.between(Math.max(limitM, grant.confirmedM()), wantedM + gapM))
                .filter(eachM -> eachM > limitM)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        // A vehicle on the road needs the ground that it stands on, with or without a gap.
        double standingM = entersRoad
                ? Double.NEGATIVE_INFINITY
                : Math.min(wantedM, plan().trajectory().startM());
        return Math.max(standingM, Math.min(wantedM, contactM - gapM));
    }

    private boolean wantsGroundBy(double horizonS) {
        return intent.mayGoOn() && (!entersRoad || intent.expected().departureS() <= horizonS);
    }

    /** As in the timetable, a vehicle keeps no gap while it is parked. */
    private double gapM(double horizonS) {
        Trajectory trajectory = intent.expected().trajectory();
        return trajectory.startsParked() && horizonS < trajectory.arcEndS(0)
                ? 0
                : trajectory.vehicle().gapM();
    }

    /** Frees the ground of a vehicle that has left the road, unless its limit shows that it cannot have. */
    boolean releaseIfArrived() {
        boolean mayHaveArrived = grant.limitM() >= plan().route().lengthM();
        if (mayHaveArrived) {
            release();
        }
        return mayHaveArrived;
    }

    void release() {
        grant.release();
        reservation.set(Footprint.NONE);
    }
}
