package dev.interlace.server.dispatch;

import dev.interlace.server.coordination.Stopping;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.routing.Change;
import dev.interlace.server.routing.Closures;
import dev.interlace.server.timetable.Plan;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps the timetable true when vehicles stop or stray, whether they were told to or not. */
final class Incidents {
    private final Sessions sessions;
    private final Orders orders;
    private final Handovers handovers;
    private final Warnings warnings;

    Incidents(Sessions sessions, Orders orders, Handovers handovers) {
        this.sessions = sessions;
        this.orders = orders;
        this.handovers = handovers;
        this.warnings = new Warnings(sessions, orders, handovers);
    }

    /** The report must be new, and about the version that the session has accepted. */
    void halt(Session session, HaltReport report) {
        session.haltNumber = report.number();
        session.broken = report.broken();
        // The vehicle refuses exactly those plans that do not know of its latest halt.
        if (session.pending != null && session.pending.offer.haltNumber() < report.number()) {
            handovers.drop(session.pending);
        }
        // A halt that crossed the order on its way does not answer it.
        OpenOrder order = session.order;
        OpenOrder unanswered = order != null && report.orderNumber() < order.number ? order : null;
        OpenOrder.Cut cut = unanswered == null ? null : unanswered.cuts.get(session.acceptedVersion);
        orders.close(session);
        Plan driven = session.trip.plan();
        if (driven != null && report.braking() == null && !session.haltedOnRoad) {
            sessions.drive(session, null);
        } else if (driven != null && report.braking() != null) {
            brake(session, driven, report.braking(), report.decelerationMps2());
        }
        if (unanswered != null && session.trip.plan() != null) {
            reopen(session, unanswered, cut);
        }
        Plan stopped = session.trip.plan();
        if (stopped != null) {
            warnings.makeWayFor(stopped);
            warnings.makeWayFor(session.expectedOf(session.acceptedVersion));
        }
        sessions.onChange.accept(session);
    }

    /** The vehicle may yet stop sooner than it has said, so it gets no plan until the order's own answer is here. */
    private void reopen(Session session, OpenOrder order, OpenOrder.@Nullable Cut cut) {
        order.cuts.clear();
        session.order = order;
        if (cut != null) {
            orders.limit(session, session.acceptedVersion, cut.limitM(), order.reason, order.detail);
        }
    }

    /**
     * For a vehicle that is back in reach. An order that was to keep it at its origin has taken no account of it since,
     * so if it has left meanwhile, the limit may lie beyond others that now stand.
     */
    void updateOrder(Session session) {
        for (long version : session.liveVersions()) {
            Plan obeyed = orders.renewAfterDeparture(session, version);
            if (obeyed != null) {
                warnings.makeWayFor(obeyed);
            }
        }
    }

    private void brake(Session session, Plan driven, State braking, double claimedMps2) {
        Vehicle vehicle = driven.trajectory().vehicle();
        double rateMps2 =
                Math.max(vehicle.decelerationMps2(), Math.min(claimedMps2, vehicle.emergencyDecelerationMps2()));
        boolean onPlan = Stopping.isOnPlan(driven, braking);
        Plan stopped = onPlan
                ? Stopping.at(driven, braking.timeS(), rateMps2)
                : Stopping.from(driven, plausible(driven, braking), rateMps2);
        // One that was unsure whether it had left may yet say that it has not.
        session.haltedOnRoad |= !onPlan || driven.departureS() <= sessions.loop.nowS();
        session.haltedOnVersion = session.acceptedVersion;
        session.mustStand |= !onPlan;
        if (stopped != driven) {
            sessions.timetable.book(stopped, sessions.loop.nowS());
            sessions.drive(session, stopped);
        }
    }

    /** A state off the plan is one that has been, on the route, at a speed that the vehicle might have. */
    private State plausible(Plan plan, State state) {
        double firstM = plan.course().startM();
        return new State(
                Math.max(
                        0,
                        Math.min(
                                state.timeS(),
                                sessions.loop.nowS()
                                        + plan.trajectory().vehicle().clockToleranceS())),
                Math.max(
                        firstM,
                        Math.min(state.positionM(), Math.nextDown(plan.route().lengthM()))),
                Math.max(
                        0,
                        Math.min(
                                state.speedMps(),
                                2 * plan.trajectory().vehicle().maxSpeedMps())));
    }

    /** Stops a vehicle that is not where any of its plans has it, and blocks the ground that it is really on. */
    void sighted(Session session, Sighting sighting) {
        Plan driven = session.trip.plan();
        // While an order is open, the vehicle may be braking in a way that it has yet to report.
        if (driven == null
                || session.order != null
                || session.liveVersions().stream().map(session::planOf).anyMatch(sighting::agreesWith)) {
            return;
        }
        State seen = plausible(driven, sighting.on(driven));
        double brakingS = orders.earliestS(session);
        double brakingM = seen.positionM() + seen.speedMps() * (brakingS - seen.timeS());
        Plan real = Stopping.from(
                driven,
                plausible(driven, new State(brakingS, brakingM, seen.speedMps())),
                Stopping.gentlestMps2(driven, brakingS));
        String detail = "its position at " + sighting.timeS() + " s is off its plan";
        orders.cut(session, session.acceptedVersion, new OpenOrder.Cut(0, real), StopOrder.Reason.OFF_PLAN, detail);
        warnings.makeWayFor(real);
    }

    /** Tries to stop a vehicle that has no way round a closed edge. */
    void stopBefore(Session session, Closures.Barrier barrier, double nowS, double effectiveS) {
        Plan driven = Objects.requireNonNull(session.trip.plan());
        if (driven.departureS() >= effectiveS) {
            orders.keepAtOrigin(session, StopOrder.Reason.CLOSED, closed(barrier));
            orders.flush();
        } else {
            holdBack(
                    session,
                    sessions.router.diversions().placeToStandM(Stopping.PLANNED, driven, barrier.limitM(), effectiveS),
                    nowS,
                    effectiveS);
        }
    }

    /** Tries to make a vehicle stand by a position, and says whether a plan for that is on its way. */
    boolean holdBack(Session session, double limitM, double nowS, double effectiveS) {
        Change change =
                new PlannedStops(sessions, orders, nowS, Warnings.inTheWay(session)).stop(session, limitM, effectiveS);
        if (change != null) {
            handovers.begin(change, nowS);
        }
        return change != null;
    }

    static String closed(Closures.Barrier barrier) {
        return "edge " + barrier.edge().id() + " is closed";
    }

    /** Once a held vehicle stands, it needs no room ahead, and how it came there no longer matters. */
    void parkIfStanding(Session session) {
        Plan held = session.trip.plan();
        if (held != null && held.isHolding() && session.isSettled() && sessions.loop.nowS() >= standsS(held)) {
            sessions.commits.touch(session);
            session.mustStand = false;
            session.haltedOnRoad = true;
            if (held.trajectory().size() > 1) {
                Plan parked = Stopping.parked(held);
                sessions.timetable.book(parked, sessions.loop.nowS());
                sessions.drive(session, parked);
            }
        }
    }

    /** When the vehicle certainly stands. */
    static double standsS(Plan holding) {
        return holding.trajectory().lastArc().timeS()
                + holding.trajectory().vehicle().clockToleranceS();
    }
}
