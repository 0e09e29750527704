package dev.interlace.server.dispatch;

import com.google.common.collect.Lists;
import dev.interlace.server.routing.Change;
import dev.interlace.server.routing.Move;
import dev.interlace.server.timetable.Clash;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.PlanCheck;
import dev.interlace.server.timetable.Timetable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Make before break. Every plan that a vehicle might be driving stays booked: the last one that it accepted, and any
 * sent since. A plan that uses ground from another vehicle's old plan is sent only when that vehicle has accepted its
 * new one, and is dropped if that does not happen in time. So no loss or delay can make two driven plans clash.
 */
final class Handovers {
    /** The longest that a plan waits for other vehicles' answers. */
    private static final double MAX_WAIT_S = 2;

    private final Sessions sessions;
    private final Orders orders;
    private final Timetable timetable;
    private final EventLoop loop;

    Handovers(Sessions sessions, Orders orders) {
        this.sessions = sessions;
        this.orders = orders;
        this.timetable = sessions.timetable;
        this.loop = sessions.loop;
    }

    /**
     * Checks a change, books it and sends what can go at once. This is the only way for a plan to reach a vehicle.
     *
     * @param plannedS when planning began
     * @throws IllegalStateException if the change is unsafe, in which case nothing has happened
     */
    void begin(Change change, double plannedS) {
        List<Handover> handovers = new ArrayList<>();
        Map<Plan, Handover> byOldPlan = new HashMap<>();
        try {
            // From the last move back, so that a plan can wait only for later ones, and never in a circle.
            for (Move move : Lists.reverse(change.moves())) {
                Handover handover = check(move, sessions.owning(move.plan()), byOldPlan, plannedS);
                timetable.book(move.plan(), plannedS);
                handover.session.pending = handover;
                handovers.add(handover);
                Plan old = move.trip().plan();
                if (old != null) {
                    byOldPlan.put(old, handover);
                }
            }
        } catch (RuntimeException e) {
            handovers.forEach(this::unbook);
            throw e;
        }
        handovers.forEach(handover -> sessions.onChange.accept(handover.session));
        handovers.forEach(this::sendOrWait);
    }

    private Handover check(Move move, Session session, Map<Plan, Handover> byOldPlan, double plannedS) {
        Plan plan = move.plan();
        Plan old = session.trip.plan();
        require(session.isSettled(), "another change is in flight");
        PlanCheck.fault(plan, move.effectiveS()).ifPresent(fault -> require(false, fault));
        require(
                old == null
                        ? move.effectiveS() <= plan.departureS()
                        : PlanCheck.agreeUntil(old, plan, move.effectiveS()),
                "it takes effect too early");
        Offer offer = sessions.offer(
                session.trip,
                plan,
                ++sessions.lastVersion,
                session.acceptedVersion,
                session.haltNumber,
                move.effectiveS());
        Handover handover = new Handover(session, offer);
        for (Clash clash : timetable.clashes(plan, plannedS)) {
            Handover other = byOldPlan.get(clash.theirs().plan());
            if (other == null) {
                throw new IllegalStateException("unsafe plan: it clashes with a plan that stays, on "
                        + plan.route().track(clash.mine().track()));
            }
            if (!other.waiters.contains(handover)) {
                other.waiters.add(handover);
                handover.awaited++;
            }
        }
        return handover;
    }

    private static void require(boolean condition, String fault) {
        if (!condition) {
            throw new IllegalStateException("unsafe plan: " + fault);
        }
    }

    private void sendOrWait(Handover handover) {
        if (!handover.isOpen()) {
            return;
        }
        if (handover.awaited == 0) {
            send(handover);
            return;
        }
        // A newcomer that is to leave much later should still not be kept in suspense.
        double deadlineS =
                Math.min(handover.offer.effectiveS() - sessions.deliveryS(handover.session), loop.nowS() + MAX_WAIT_S);
        loop.executeAt(deadlineS, () -> {
            if (handover.isOpen() && !handover.sent) {
                drop(handover);
            }
        });
    }

    private void send(Handover handover) {
        Session session = handover.session;
        if (session.link == null) {
            drop(handover);
        } else if (loop.nowS() + session.oneWayS() > handover.offer.effectiveS()) {
            session.planWasLate();
            drop(handover);
        } else {
            sessions.commits.touch(session);
            handover.sent = true;
            session.lastVersionSent = handover.offer.version();
            session.link.offer(handover.offer);
            if (sessions.faults.contains(PlantedFault.FREE_OLD_PLAN_BEFORE_ACCEPT)) {
                accept(handover);
            }
        }
    }

    /** The vehicle has said that it drives the new plan, so the old one's ground is free. */
    void accept(Handover handover) {
        Session session = handover.session;
        if (session.trip.plan() != null) {
            orders.withdraw(session, session.acceptedVersion);
        }
        session.acceptedVersion = handover.offer.version();
        session.pending = null;
        session.firstPlans = 0;
        session.warned = false;
        sessions.drive(session, handover.offer.plan());
        sessions.onChange.accept(session);
        for (Handover waiter : handover.waiters) {
            if (waiter.isOpen() && --waiter.awaited == 0) {
                send(waiter);
            }
        }
    }

    /** For a plan that the vehicle will certainly never drive. Those that wait for it go too; none has been sent. */
    void drop(Handover handover) {
        unbook(handover);
        for (Handover waiter : handover.waiters) {
            if (waiter.isOpen()) {
                drop(waiter);
            }
        }
        sessions.onChange.accept(handover.session);
    }

    private void unbook(Handover handover) {
        orders.withdraw(handover.session, handover.offer.version());
        sessions.release(handover.offer.plan());
        handover.session.pending = null;
    }
}
