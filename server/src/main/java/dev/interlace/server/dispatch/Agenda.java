package dev.interlace.server.dispatch;

import dev.interlace.server.network.Edge;
import dev.interlace.server.routing.Closures;
import dev.interlace.server.routing.Diversions;
import dev.interlace.server.routing.Obstacles;
import dev.interlace.server.routing.Router;
import dev.interlace.server.timetable.Plan;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * Decides what the router works on. Planning is done one trip at a time, each as a task at the back of the loop's
 * queue. So answers from vehicles wait for one such step at most, and re-routing gives way to trips that need a plan.
 */
final class Agenda {
    static final String FAILED_TO_PLAN = "the server failed to plan this trip";

    /** The least time between a plan's making and its start from a standstill. */
    private static final double START_LEAD_S = 0.02;

    /** How fast the memory of a slow planning step fades, for each step. */
    private static final double PLANNING_TIME_DECAY = 0.8;

    /** One stall, as of the whole process, must not hold back everybody's departure for long. */
    private static final double MAX_PLANNING_S = 1;

    private static final int MAX_FIRST_PLANS = 30;
    private static final int EAGER_FIRST_PLANS = 5;
    private static final double FIRST_PLAN_PAUSE_S = 4;

    /**
     * While a plan may still be in a clash that nobody could stop for, no ordinary change of it would pass the check.
     */
    private static final double CLASH_OVER_S = 30;

    private final Sessions sessions;
    private final Router router;
    private final EventLoop loop;
    private final Handovers handovers;
    private final Incidents incidents;
    private final Queues queues;
    private final double commitLeadS;
    private final BiConsumer<Session, String> onFailure;
    private final Set<Session> due = new LinkedHashSet<>();
    private final Set<Session> blocked = new LinkedHashSet<>();
    private boolean stepQueued;
    private double planningS;

    Agenda(
            Sessions sessions,
            Handovers handovers,
            Incidents incidents,
            double commitLeadS,
            BiConsumer<Session, String> onFailure) {
        this.sessions = sessions;
        this.router = sessions.router;
        this.loop = sessions.loop;
        this.handovers = handovers;
        this.incidents = incidents;
        this.queues = new Queues(sessions, handovers, incidents);
        this.commitLeadS = commitLeadS;
        this.onFailure = onFailure;
    }

    /** Opens a session to changes, or puts it down for a plan, as its state now calls for. */
    void review(Session session) {
        if (session.isSettled()
                && session.link != null
                && !session.broken
                && loop.nowS() > session.clashedS + CLASH_OVER_S) {
            session.trip.allowChanges(Math.max(commitLeadS, noticeS(session)));
        } else {
            session.trip.forbidChanges();
        }
        if (needsPlan(session)) {
            due.add(session);
        } else if (session.isSettled()) {
            forget(session);
        }
        queueStep();
    }

    void forget(Session session) {
        due.remove(session);
        blocked.remove(session);
        session.hold.end();
    }

    /** Tries again those that this holding plan was in the way of. */
    void unblocked(Plan plan) {
        for (Session session : blocked) {
            if (session.hold.obstacles != null && session.hold.obstacles.include(plan.tripKey())) {
                due.add(session);
            }
        }
        queueStep();
    }

    private boolean needsPlan(Session session) {
        if (session.ended || session.arrived || session.link == null || session.broken || !session.isSettled()) {
            return false;
        }
        Plan plan = session.trip.plan();
        return plan == null
                || plan.isHolding()
                || session.trip.isRedirected()
                || barrier(session).isPresent();
    }

    private Optional<Closures.Barrier> barrier(Session session) {
        return router.diversions().barrier(session.trip, effectiveS(session, loop.nowS()));
    }

    private double startS(Session session, double nowS) {
        return nowS + START_LEAD_S + noticeS(session);
    }

    /** A change that displaces others is stored twice on its way: with their plans, and with their answers. */
    private double noticeS(Session session) {
        return session.noticeS() + planningS + 2 * sessions.commits.delayS();
    }

    /** How many trips have no plan that gets them to their destinations, or are about to be given one. */
    int waitingCount() {
        return due.size() + blocked.size();
    }

    /** When a new plan for a vehicle that has one can take effect. One that is parked needs no commit lead. */
    private double effectiveS(Session session, double nowS) {
        Plan plan = session.trip.plan();
        boolean parked = plan != null && plan.isHolding() && plan.trajectory().size() == 1;
        return session.trip.changeableFromS(Math.max(startS(session, nowS), parked ? 0 : nowS + commitLeadS));
    }

    private void queueStep() {
        if (!stepQueued && (!due.isEmpty() || router.hasWork())) {
            stepQueued = true;
            loop.execute(this::step);
        }
    }

    private void step() {
        stepQueued = false;
        double nowS = loop.nowS();
        try {
            Iterator<Session> first = due.iterator();
            if (first.hasNext()) {
                Session session = first.next();
                first.remove();
                plan(session, nowS);
            } else {
                Optional.ofNullable(router.reroute(nowS)).ifPresent(change -> handovers.begin(change, nowS));
            }
        } finally {
            // Now, so that the plan does not wait behind the next step.
            sessions.commits.flush();
            planningS = Math.max(PLANNING_TIME_DECAY * planningS, Math.min(MAX_PLANNING_S, loop.nowS() - nowS));
            queueStep();
        }
    }

    private void plan(Session session, double nowS) {
        if (!needsPlan(session)) {
            return;
        }
        sessions.commits.touch(session);
        if (session.trip.plan() == null) {
            // A vehicle whose clock is poor for a moment must not use up all its tries in that moment.
            if (session.firstPlans >= EAGER_FIRST_PLANS && nowS < session.refusedS + FIRST_PLAN_PAUSE_S) {
                loop.executeAt(session.refusedS + FIRST_PLAN_PAUSE_S, () -> review(session));
            } else {
                admit(session, nowS, startS(session, nowS));
            }
        } else {
            // The next try is set first, so that a fault of ours cannot leave a vehicle standing for good.
            retryLater(session, nowS);
            if (nowS >= session.refusedS + Hold.FIRST_RETRY_S) {
                divert(session, nowS);
            }
        }
    }

    private void admit(Session session, double nowS, double startS) {
        try {
            Optional<Obstacles> obstacles = router.diversions().findWay(session.trip, startS);
            if (obstacles.isPresent()) {
                block(session, obstacles.get());
            } else if (++session.firstPlans > MAX_FIRST_PLANS) {
                onFailure.accept(session, "the vehicle accepted none of " + MAX_FIRST_PLANS + " plans");
            } else {
                // If displacing others did not work out once, it yields.
                handovers.begin(router.admit(session.trip, nowS, startS, session.firstPlans == 1), nowS);
            }
        } catch (RuntimeException e) {
            // A fault of ours. The vehicle must not be left waiting, and may do better if it displaces nobody.
            if (session.pending == null && session.firstPlans == 1) {
                due.add(session);
            } else if (session.pending == null) {
                onFailure.accept(session, FAILED_TO_PLAN);
            }
            throw e;
        }
    }

    private void divert(Session session, double nowS) {
        incidents.parkIfStanding(session);
        if (session.mustStand) {
            return;
        }
        Plan plan = session.trip.plan();
        double effectiveS = effectiveS(session, nowS);
        if (plan != null && effectiveS >= plan.arrivalS()) {
            return;
        }
        keepDestinationReachable(session, effectiveS);
        Diversions.Attempt attempt = router.diversions().divert(session.trip, nowS, effectiveS);
        if (attempt.change() != null) {
            handovers.begin(attempt.change(), nowS);
            return;
        }
        block(session, attempt.obstacles());
        if (!queues.rearrange(session, nowS, effectiveS)) {
            barrier(session).ifPresent(barrier -> incidents.stopBefore(session, barrier, nowS, effectiveS));
        }
    }

    /** A vehicle may pass its last turning to a new destination before it has a plan that takes it. */
    private void keepDestinationReachable(Session session, double effectiveS) {
        Plan plan = session.trip.plan();
        if (plan == null || !session.trip.isRedirected()) {
            return;
        }
        Edge wanted = session.trip.itinerary().destination();
        // The only way there may lead back through the queue that it is holding up.
        boolean holdsItselfUp = plan.isHolding()
                && session.hold.hasLasted()
                && session.hold.obstacles != null
                && session.hold.obstacles.areAllElsewhere();
        if (holdsItselfUp
                || !router.diversions().redirect(session.trip, session.abandoned ? null : wanted, effectiveS)) {
            router.diversions().redirect(session.trip, plan.route().lastEdge(), effectiveS);
            if (session.link != null) {
                session.link.problem("no way leads to edge " + wanted + " any more, so the trip goes on as it was");
            }
        }
    }

    private void retryLater(Session session, double nowS) {
        if (session.hold.countTry(nowS)) {
            double dueS = session.hold.retryS();
            loop.executeAt(dueS, () -> {
                if (session.hold.retryS() == dueS && !session.ended) {
                    review(session);
                }
            });
        }
    }

    /** Notes what is in a trip's way, and tells its vehicle if that is news. */
    private void block(Session session, Obstacles obstacles) {
        session.hold.obstacles = obstacles;
        blocked.add(session);
        Closures.Barrier barrier = obstacles.barrier();
        String cause = barrier != null
                ? Incidents.closed(barrier)
                : obstacles.ahead().stream()
                        .map(sessions::withKey)
                        .filter(other -> other != null)
                        .findFirst()
                        .map(Warnings::inTheWay)
                        .orElse(session.hold.cause);
        if (!cause.equals(session.hold.cause) && session.link != null) {
            session.hold.cause = cause;
            session.link.waiting(cause + ", and no other route is open");
        }
    }
}
