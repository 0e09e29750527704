package dev.interlace.server.dispatch;

import dev.interlace.server.coordination.Stopping;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.timetable.Clash;
import dev.interlace.server.timetable.Plan;
import java.util.ArrayDeque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Queue;

/**
 * When a vehicle stops, stops all that were to use its ground after it, and all behind those. This is the one case in
 * which plans are withdrawn before they are replaced. Each vehicle is only ever made later on the route that it has,
 * so no order waits for another, and all go out at once.
 */
final class Warnings {
    private final Sessions sessions;
    private final Orders orders;
    private final Handovers handovers;

    Warnings(Sessions sessions, Orders orders, Handovers handovers) {
        this.sessions = sessions;
        this.orders = orders;
        this.handovers = handovers;
    }

    /** Clears the way for a booked plan that was not checked against the others, because it could not be chosen. */
    void makeWayFor(Plan stopped) {
        Queue<Plan> unchecked = new ArrayDeque<>();
        if (!sessions.faults.contains(PlantedFault.WARN_NOBODY)) {
            unchecked.add(stopped);
        }
        for (Plan plan = unchecked.poll(); plan != null; plan = unchecked.poll()) {
            if (!isExpected(plan)) {
                continue;
            }
            for (Clash clash : sessions.timetable.clashes(plan, sessions.loop.nowS())) {
                if (isExpected(plan)) {
                    resolve(clash, unchecked);
                }
            }
        }
        orders.flush();
    }

    /** Whether a vehicle may be going to drive the plan, given that it obeys its order. */
    private boolean isExpected(Plan plan) {
        Session session = sessions.withKey(plan.tripKey());
        return session != null && session.versionExpecting(plan) != 0;
    }

    private void resolve(Clash clash, Queue<Plan> unchecked) {
        Plan mine = clash.mine().plan();
        Plan theirs = clash.theirs().plan();
        Session other = sessions.withKey(theirs.tripKey());
        if (other != null && other.pending != null && !other.pending.sent && other.pending.offer.plan() == theirs) {
            handovers.drop(other.pending);
        } else if (isExpected(theirs)) {
            Plan first = clash.amFirst() ? mine : theirs;
            Plan second = clash.amFirst() ? theirs : mine;
            if (!stopFor(second, first, unchecked) && !stopFor(first, second, unchecked)) {
                brakeAtOnce(second, first, unchecked);
            }
        }
    }

    /** Orders one vehicle to stop short of another's plan, and says whether it still can. */
    private boolean stopFor(Plan yielding, Plan staying, Queue<Plan> unchecked) {
        Session session = sessions.owning(yielding);
        long version = session.versionExpecting(yielding);
        Plan whole = session.planOf(version);
        double earliestS = orders.earliestS(session);
        double maxM = yielding.isHolding() ? yielding.trajectory().lastArc().positionM() : Double.POSITIVE_INFINITY;
        OptionalDouble furthestM =
                Stopping.ORDERED.furthestLimitM(whole, earliestS, maxM, plan -> !clash(plan, staying));
        if (furthestM.isPresent()) {
            double limitM = sessions.router
                    .diversions()
                    .placeToStandM(Stopping.ORDERED, whole, furthestM.getAsDouble(), earliestS);
            boolean clear = !clash(Stopping.ORDERED.before(whole, limitM, earliestS), staying);
            limit(session, version, clear ? limitM : furthestM.getAsDouble(), staying, unchecked);
        } else if (whole.departureS() > earliestS + whole.trajectory().vehicle().clockToleranceS()) {
            limit(session, version, 0, staying, unchecked);
        } else {
            return false;
        }
        return true;
    }

    /** The safety rule cannot be kept. The second does what it can, and both are told if bodies may touch. */
    private void brakeAtOnce(Plan second, Plan first, Queue<Plan> unchecked) {
        Session session = sessions.owning(second);
        long version = session.versionExpecting(second);
        limit(session, version, 0, first, unchecked);
        for (Session each : List.of(session, sessions.owning(first))) {
            sessions.commits.touch(each);
            each.clashedS = sessions.loop.nowS();
            each.trip.forbidChanges();
        }
        Plan braking = session.expectedOf(version);
        Trajectory trajectory = braking.trajectory();
        Plan bodyAlone =
                braking.with(new Trajectory(trajectory.vehicle().withoutReach(), trajectory.arcs(), trajectory.endS()));
        if (clash(bodyAlone, first)) {
            Session ahead = sessions.owning(first);
            orders.warn(session, inTheWay(ahead));
            orders.warn(ahead, "vehicle " + session.vehicleId + " may be unable to stop");
        }
    }

    private void limit(Session session, long version, double limitM, Plan cause, Queue<Plan> unchecked) {
        Plan obeyed =
                orders.limit(session, version, limitM, StopOrder.Reason.BLOCKED, inTheWay(sessions.owning(cause)));
        if (obeyed != null) {
            unchecked.add(obeyed);
        }
    }

    private boolean clash(Plan plan, Plan booked) {
        return sessions.timetable.clashes(plan, sessions.loop.nowS()).stream()
                .anyMatch(clash -> clash.theirs().plan() == booked);
    }

    static String inTheWay(Session session) {
        return "vehicle " + session.vehicleId + (session.broken ? " has broken down" : " stands") + " in the way";
    }
}
