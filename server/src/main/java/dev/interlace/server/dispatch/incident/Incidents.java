package dev.interlace.server.dispatch.incident;

import dev.interlace.server.coordination.Stopping;
import dev.interlace.server.dispatch.handover.Handovers;
import dev.interlace.server.dispatch.link.HaltReport;
import dev.interlace.server.dispatch.link.ReportedPosition;
import dev.interlace.server.dispatch.link.StopOrder;
import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.dispatch.trip.Handover;
import dev.interlace.server.dispatch.trip.LivePlans;
import dev.interlace.server.dispatch.trip.OpenOrder;
import dev.interlace.server.loop.EventLoop;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.timetable.Plan;

/** Keeps the timetable true when vehicles stop or stray, whether they were told to or not. */
public final class Incidents {
    private final StopOrders orders;
    private final StopPropagation propagation;
    private final Handovers handovers;
    private final EventLoop loop;

    public Incidents(StopOrders orders, StopPropagation propagation, Handovers handovers, EventLoop loop) {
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
        if (Stopping.isOnPlan(driven, braking)) {
            trip.haltOnPlan(report, Stopping.at(driven, braking.timeS(), rateMps2), driven.departureS() <= loop.nowS());
        } else {
            trip.haltOffPlan(report, Stopping.from(driven, plausible(driven, braking), rateMps2));
        }
    }

    /** Stops a vehicle that is not where any of its plans has it, and blocks the ground that it is really on. */
    public void onPosition(ActiveTrip trip, ReportedPosition position) {
        Plan driven = trip.plan();
        LivePlans live = trip.live();
        // While an order is open, the vehicle may be braking in a way that it has yet to report.
        if (driven == null
                || live.order() != null
                || live.versions().stream().map(live::whole).anyMatch(position::agreesWith)) {
            return;
        }
        State seen = plausible(driven, position.on(driven));
        double brakingS = orders.earliestS(trip);
        double brakingM = seen.positionM() + seen.speedMps() * (brakingS - seen.timeS());
        Plan real = Stopping.from(
                driven,
                plausible(driven, new State(brakingS, brakingM, seen.speedMps())),
                Stopping.gentlestMps2(driven, brakingS));
        String detail = "its position at " + position.timeS() + " s is off its plan";
        orders.tighten(trip, live.acceptedVersion(), new OpenOrder.Brakes(0, real), StopOrder.Reason.OFF_PLAN, detail)
                .ifPresent(propagation::makeWayFor);
    }

    /**
     * Repeats the open order of a vehicle that is back in reach. One that was to keep it at its origin has taken no
     * account of it since, so if it has left meanwhile, the limit may lie beyond others that now stand.
     */
    public void onReconnect(ActiveTrip trip) {
        for (long version : trip.live().versions()) {
            orders.renewAfterDeparture(trip, version).ifPresent(propagation::makeWayFor);
        }
        trip.repeatOrder();
    }

    /** A state off the plan is one that has been, on the route, at a speed that the vehicle might have. */
    private State plausible(Plan plan, State state) {
        Vehicle vehicle = plan.trajectory().vehicle();
        double lastM = Math.nextDown(plan.route().lengthM());
        return new State(
                Math.max(0, Math.min(state.timeS(), loop.nowS() + vehicle.clockToleranceS())),
                Math.max(plan.course().startM(), Math.min(state.positionM(), lastM)),
                Math.max(0, Math.min(state.speedMps(), 2 * vehicle.maxSpeedMps())));
    }
}
