package dev.interlace.server.dispatch.incident;

import static java.util.Objects.requireNonNull;

import dev.interlace.server.coordination.Stopping;
import dev.interlace.server.dispatch.handover.Handovers;
import dev.interlace.server.dispatch.link.HaltReport;
import dev.interlace.server.dispatch.link.JoinRequest;
import dev.interlace.server.dispatch.link.StopOrder;
import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.dispatch.trip.ActiveTrips;
import dev.interlace.server.dispatch.trip.Doubt;
import dev.interlace.server.dispatch.trip.Handover;
import dev.interlace.server.dispatch.trip.OpenOrder;
import dev.interlace.server.loop.EventLoop;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.timetable.Plan;
import java.util.List;
import java.util.OptionalLong;

/** Keeps the timetable true when vehicles stop, whether they were told to or not. */
public final class Incidents {
    private static final double SAME_PLACE_M = 0.01;

    /** A halt from a state this near to its plan's is booked as from the plan's. */
    private static final double ON_PLAN = 0.01;

    /** A limit is exact, so the server must know just where the vehicle will stand. */
    private static final double ON_PLAN_UNDER_LIMIT = 1e-4;

    private final ActiveTrips trips;
    private final StopOrders orders;
    private final StopPropagation propagation;
    private final Handovers handovers;
    private final EventLoop loop;

    public Incidents(
            ActiveTrips trips, StopOrders orders, StopPropagation propagation, Handovers handovers, EventLoop loop) {
        this.trips = trips;
        this.orders = orders;
        this.propagation = propagation;
        this.handovers = handovers;
        this.loop = loop;
    }

    /** The vehicle says that it stops, as for a breakdown, or has stopped and is repaired. */
    public void onHalt(ActiveTrip trip, HaltReport report) {
        if (report.number() <= trip.history().haltNumber()) {
            return;
        }
        // If it took the plan in flight before it halted, the report names that plan, and it brakes along that.
        if (!handovers.onHeldVersion(trip, report.heldVersion())) {
            String problem = "Halt names version " + report.heldVersion() + ", but the vehicle accepted "
                    + trip.live().acceptedVersion();
            trip.send(link -> link.problem(problem));
            return;
        }
        // If not, it never will: a vehicle refuses every plan that does not know of its latest halt.
        Handover handover = trip.live().handover();
        if (handover != null && handover.offer().haltNumber() < report.number()) {
            handovers.drop(trip);
        }
        long version = trip.live().acceptedVersion();
        OpenOrder.Cut cut = trip.live().cut(version);
        halt(trip, report);
        OpenOrder unanswered = trip.live().order();
        if (unanswered != null && cut != null) {
            orders.limit(trip, version, cut.limitM(), unanswered.reason(), unanswered.detail());
        }
        Plan stopped = trip.plan();
        if (stopped != null) {
            trip.live().stretches().forEach(propagation::makeWayFor);
            propagation.makeWayFor(stopped);
            propagation.makeWayFor(trip.live().expected(version));
        }
    }

    private void halt(ActiveTrip trip, HaltReport report) {
        Plan driven = trip.plan();
        State braking = report.braking();
        if (driven == null || braking == null) {
            trip.haltAtOrigin(report);
            return;
        }
        Vehicle vehicle = driven.trajectory().vehicle();
        double rateMps2 = Math.max(
                vehicle.decelerationMps2(), Math.min(report.decelerationMps2(), vehicle.emergencyDecelerationMps2()));
        if (Stopping.isOnPlan(driven, braking, trips.areConfirmed() ? ON_PLAN_UNDER_LIMIT : ON_PLAN)) {
            trip.haltOnPlan(report, Stopping.at(driven, braking.timeS(), rateMps2), driven.departureS() <= loop.nowS());
        } else {
            State real = plausible(driven, braking, loop.nowS());
            Plan stopped = Stopping.from(driven, real, rateMps2);
            trip.haltOffPlan(report, stopped);
            trip.contact().retractTo(real.positionM());
            if (hasStrayed(trip, driven, stopped)) {
                // One that has left its plan once may not keep to this braking either.
                Plan soonest = Stopping.from(driven, real, vehicle.emergencyDecelerationMps2());
                trip.doubt(new Doubt.Strayed(report.heldVersion(), soonest.orAsFarAs(stopped.trajectory())));
            }
        }
    }

    /** Only its reports could lift a doubt. And a repair repeats an old halt, which a parked plan no longer has. */
    private boolean hasStrayed(ActiveTrip trip, Plan driven, Plan stopped) {
        trip.contact().update(trip.link(), loop.nowS());
        double movedM = stopped.trajectory().lastArc().positionM()
                - driven.trajectory().lastArc().positionM();
        return trip.contact().confirmedM().isPresent() && !(driven.isHolding() && Math.abs(movedM) <= SAME_PLACE_M);
    }

    /** Orders a vehicle to brake now, at its ordinary rate. */
    public void stopNow(ActiveTrip trip, String detail) {
        double limitM = Stopping.ORDERED.standM(requireNonNull(trip.plan()), orders.earliestS(trip));
        orders.limit(trip, trip.live().acceptedVersion(), limitM, StopOrder.Reason.BLOCKED, detail)
                .ifPresent(propagation::makeWayFor);
    }

    /** Orders a vehicle to stop by a limit, whichever plan it holds. Says whether that stops it any sooner. */
    public boolean stopBy(ActiveTrip trip, double limitM, String detail) {
        List<Plan> tightened = trip.live().versions().stream()
                .flatMap(version -> orders.limit(trip, version, limitM, StopOrder.Reason.BLOCKED, detail).stream())
                .toList();
        tightened.forEach(propagation::makeWayFor);
        return !tightened.isEmpty();
    }

    /** An order that may not have got there cannot be counted on, so others keep off the whole plan if they can. */
    public void onDisconnect(ActiveTrip trip) {
        if (trip.live().order() != null) {
            trip.live()
                    .versions()
                    .forEach(version -> propagation.makeWayFor(trip.live().whole(version)));
        }
    }

    /**
     * For a vehicle that is back in reach. An order that it has not obeyed is made afresh from how things stand now, if
     * there is still a cause for it. One that it may have obeyed can only be repeated.
     */
    public void onReconnect(ActiveTrip trip, JoinRequest join) {
        OpenOrder order = trip.live().order();
        boolean noNewHalt = join.heldVersion() != 0
                && join.haltNumber().equals(OptionalLong.of(trip.history().haltNumber()));
        if (order != null && order.reason() != StopOrder.Reason.OFF_PLAN && (!order.everSent() || noNewHalt)) {
            trip.withdrawOrder();
        }
        for (long version : trip.live().versions()) {
            orders.renewAfterDeparture(trip, version).ifPresent(propagation::makeWayFor);
        }
        // A halt that is on its way says more than the plan does, and has the way cleared for it when it comes.
        boolean haltFollows = join.haltNumber().orElse(0) > trip.history().haltNumber();
        if (trip.history().missedOrder() && !haltFollows) {
            trip.setMissedOrder(false);
            trip.live()
                    .versions()
                    .forEach(version -> propagation.makeWayFor(trip.live().expected(version)));
        }
        trip.repeatOrder();
    }

    /** A state off the plan is one that has been, on the route, at a speed that the vehicle might have. */
    static State plausible(Plan plan, State state, double nowS) {
        Vehicle vehicle = plan.trajectory().vehicle();
        double lastM = Math.nextDown(plan.route().lengthM());
        return new State(
                Math.max(0, Math.min(state.timeS(), nowS + vehicle.clockToleranceS())),
                Math.max(plan.course().startM(), Math.min(state.positionM(), lastM)),
                Math.max(0, Math.min(state.speedMps(), 2 * vehicle.maxSpeedMps())));
    }
}
