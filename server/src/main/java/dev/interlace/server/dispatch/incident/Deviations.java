package dev.interlace.server.dispatch.incident;

import static java.util.Objects.requireNonNull;

import dev.interlace.server.coordination.Stopping;
import dev.interlace.server.dispatch.link.ReportedPosition;
import dev.interlace.server.dispatch.link.StopOrder;
import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.dispatch.trip.Doubt;
import dev.interlace.server.dispatch.trip.LivePlans;
import dev.interlace.server.dispatch.trip.OpenOrder;
import dev.interlace.server.loop.EventLoop;
import dev.interlace.server.motion.State;
import dev.interlace.server.timetable.Plan;
import java.util.Optional;

/** Holds a vehicle's position reports against its plans. It is the report that is believed. */
public final class Deviations {
    /** A vehicle has moved off once its plan has it this many tolerances beyond where it stood. */
    private static final double TOLERANCES_TO_MOVE_OFF = 3;

    private final StopOrders orders;
    private final StopPropagation propagation;
    private final EventLoop loop;

    public Deviations(StopOrders orders, StopPropagation propagation, EventLoop loop) {
        this.orders = orders;
        this.propagation = propagation;
        this.loop = loop;
    }

    /**
     * Takes a report. One that agrees with a plan may lift a doubt.
     *
     * @return where on its path the vehicle was, if it is off all its plans and something must be done about that
     */
    public Optional<State> onPosition(ActiveTrip trip, ReportedPosition position) {
        Plan driven = trip.plan();
        LivePlans live = trip.live();
        // While an order is open, the vehicle may be braking in a way that it has yet to report.
        if (driven == null || live.order() != null || trip.state().hasArrived()) {
            return Optional.empty();
        }
        if (live.versions().stream().map(live::whole).anyMatch(position::agreesWith)) {
            if (live.isSilent()
                    || (live.doubt() instanceof Doubt.Strayed strayed && hasMovedOff(trip, strayed, position))) {
                trip.believe();
            }
            if (live.isSilent()) {
                // Others may have stopped on its way while it was taken to stand.
                live.versions().forEach(version -> propagation.makeWayFor(live.whole(version)));
            }
            return Optional.empty();
        }
        trip.contact().update(trip.link(), loop.nowS());
        State seen =
                Incidents.plausible(driven, position.on(driven, trip.contact().confirmedM()), loop.nowS());
        if (position.isOnPath(driven, seen.positionM())) {
            trip.contact().confirm(seen.positionM() - position.accuracyM());
        }
        return Optional.of(seen);
    }

    private static boolean hasMovedOff(ActiveTrip trip, Doubt.Strayed strayed, ReportedPosition position) {
        Plan plan = requireNonNull(trip.plan());
        double enoughM =
                TOLERANCES_TO_MOVE_OFF * (plan.trajectory().vehicle().toleranceAlongM() + position.accuracyM());
        return trip.live().acceptedVersion() > strayed.version()
                && position.timeS() >= plan.departureS()
                && (plan.trajectory().stateAt(position.timeS()).positionM()
                                >= strayed.stretch().furthest().lastArc().positionM() + enoughM
                        || (plan.isHolding() && position.timeS() >= plan.standsS()));
    }

    /**
     * Orders the vehicle to stop. Until it has, it may be braking as hard as it can since it was seen, or go on as it
     * was until the order comes, so all the ground between those two is blocked.
     */
    public void stop(ActiveTrip trip, State seen) {
        Plan driven = requireNonNull(trip.plan());
        long version = trip.live().acceptedVersion();
        double brakingS = orders.earliestS(trip);
        double brakingM = seen.positionM() + seen.speedMps() * (brakingS - seen.timeS());
        Plan latest = Stopping.from(
                driven,
                Incidents.plausible(driven, new State(brakingS, brakingM, seen.speedMps()), loop.nowS()),
                Stopping.gentlestMps2(driven, brakingS));
        Plan soonest = Stopping.from(driven, seen, driven.trajectory().vehicle().emergencyDecelerationMps2());
        Plan stretch = soonest.orAsFarAs(latest.trajectory());
        String detail = "its position at " + seen.timeS() + " s is off its plan";
        orders.tighten(trip, version, new OpenOrder.Brakes(0, latest), StopOrder.Reason.OFF_PLAN, detail);
        if (trip.live().doubt() instanceof Doubt.Strayed earlier && earlier.version() < version) {
            trip.timing().planWasNotFollowed(loop.nowS());
        }
        trip.doubt(new Doubt.Strayed(version, stretch));
        propagation.makeWayFor(stretch);
        propagation.makeWayFor(latest);
    }
}
