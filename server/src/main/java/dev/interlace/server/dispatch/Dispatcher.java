package dev.interlace.server.dispatch;

import static java.util.Objects.requireNonNull;

import dev.interlace.server.routing.Change;
import dev.interlace.server.routing.Router;
import dev.interlace.server.routing.Trip;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.Timetable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Takes what vehicles say, and decides when the router plans. Call it on the event loop only.
 *
 * <p>Planning is done one join or one vehicle's re-routing at a time, each as a task at the back of the loop's queue.
 * So answers from vehicles wait for one such step at most, and re-routing gives way to joins.
 */
public final class Dispatcher {
    /** The least time between a first plan's making and its start. */
    private static final double START_LEAD_S = 0.02;

    /** How fast the memory of a slow planning step fades, for each step. */
    private static final double PLANNING_TIME_DECAY = 0.8;

    /** One stall, as of the whole process, must not hold back everybody's departure for long. */
    private static final double MAX_PLANNING_S = 1;

    /** Planning takes time in proportion, and others wait meanwhile. Some 30 km of city streets. */
    private static final int MAX_TRACKS = 1000;

    private static final int MAX_FIRST_PLANS = 30;
    private static final String FAILED_TO_PLAN = "the server failed to plan this trip";

    /** A vehicle's accepted plan. */
    public record Accepted(String vehicleId, Offer offer) {}

    private final Router router;
    private final Timetable timetable;
    private final EventLoop loop;
    private final double commitLeadS;
    private final Handovers handovers;
    private final Map<String, Session> sessionsById = new HashMap<>();
    private final Map<Long, Session> sessionsByKey = new HashMap<>();
    private final IdentityHashMap<Link, Session> sessionsByLink = new IdentityHashMap<>();
    private final Queue<Session> awaitingPlan = new ArrayDeque<>();
    private final List<PlanObserver> observers = new ArrayList<>();
    private boolean stepQueued;
    private double planningS;

    /** Nothing that a vehicle does within {@code commitLeadS} of the present is ever changed. */
    public Dispatcher(Router router, Timetable timetable, EventLoop loop, double commitLeadS) {
        this.router = router;
        this.timetable = timetable;
        this.loop = loop;
        this.commitLeadS = commitLeadS;
        this.handovers = new Handovers(router, timetable, loop, this::settle);
    }

    public void observe(PlanObserver observer) {
        observers.add(observer);
    }

    public int tripCount() {
        return sessionsById.size();
    }

    /** Empty for a booked plan that its vehicle has not accepted. */
    public Optional<Accepted> accepted(Plan plan) {
        Session session = sessionsByKey.get(plan.tripKey());
        return session == null || session.accepted == null || session.accepted.plan() != plan
                ? Optional.empty()
                : Optional.of(new Accepted(session.vehicleId, session.accepted));
    }

    public void join(Link link, JoinRequest request) {
        Session running = sessionsById.get(request.vehicleId());
        if (running != null && running.secret.equals(request.secret())) {
            resume(running, link, request);
        } else if (request.heldVersion() != 0) {
            link.end(EndReason.UNKNOWN_TRIP, "the server has no such trip of vehicle " + request.vehicleId());
        } else if (running != null) {
            link.end(EndReason.DUPLICATE_ID, "vehicle " + request.vehicleId() + " is already on a trip");
        } else {
            open(link, request);
        }
    }

    private void open(Link link, JoinRequest request) {
        Trip trip;
        try {
            trip = router.register(request.itinerary()).orElse(null);
        } catch (RuntimeException e) {
            link.end(EndReason.FAILED, FAILED_TO_PLAN);
            throw e;
        }
        if (trip == null) {
            link.end(EndReason.NO_ROUTE, request.itinerary().describeNoRoute());
        } else if (trip.trackCount() > MAX_TRACKS) {
            router.remove(trip);
            link.end(
                    EndReason.INVALID_REQUEST,
                    "the route has " + trip.trackCount() + " pieces of lane, and the limit is " + MAX_TRACKS);
        } else {
            Session session = new Session(request, trip);
            sessionsById.put(session.vehicleId, session);
            sessionsByKey.put(trip.key(), session);
            attach(session, link, request);
            settle(session);
        }
    }

    private void attach(Session session, Link link, JoinRequest request) {
        session.link = link;
        session.measured(request.roundTripS());
        sessionsByLink.put(link, session);
    }

    private void resume(Session session, Link link, JoinRequest request) {
        Link old = session.link;
        if (old != null) {
            sessionsByLink.remove(old);
            old.abort("the trip has moved to a newer stream");
        }
        attach(session, link, request);
        Handover pending = session.pending;
        if (pending != null && pending.sent && pending.offer.version() == request.heldVersion()) {
            complete(pending);
            return;
        }
        if (request.heldVersion() != session.acceptedVersion()) {
            link.problem("held_version is " + request.heldVersion() + ", but the vehicle accepted version "
                    + session.acceptedVersion() + ", which stays reserved");
        }
        if (pending != null && pending.sent) {
            link.offer(pending.offer);
        } else if (pending == null && session.accepted != null) {
            settle(session);
        }
    }

    public void accept(Link link, long version) {
        Handover answered = answeredBy(link, version, "Accept");
        if (answered != null) {
            answered.session.planWasInTime();
            complete(answered);
        }
    }

    private void complete(Handover handover) {
        Offer old = handover.session.accepted;
        handovers.accept(handover);
        if (old != null) {
            announce(old.plan());
        }
        announce(handover.offer.plan());
    }

    public void refuse(Link link, long version) {
        Handover answered = answeredBy(link, version, "Refuse");
        if (answered != null) {
            answered.session.planWasLate();
            handovers.drop(answered);
        }
    }

    /** Null for a repeated or stale answer, which is harmless. */
    private @Nullable Handover answeredBy(Link link, long version, String kind) {
        Session session = sessionsByLink.get(link);
        if (session == null) {
            return null;
        }
        Handover pending = session.pending;
        if (pending != null && pending.sent && pending.offer.version() == version) {
            return pending;
        }
        if (version <= 0 || version > session.lastVersionSent) {
            link.problem(kind + " names version " + Long.toUnsignedString(version) + ", which was never sent");
        }
        return null;
    }

    /** The vehicle says that it dropped its plan at that instant, and will accept no other. */
    public void cancel(Link link, double cancelledS) {
        Session session = sessionsByLink.get(link);
        if (session == null) {
            return;
        }
        Offer accepted = session.accepted;
        if (accepted != null && !(cancelledS < accepted.plan().departureS())) {
            link.problem("Cancel comes after departure, so the plan stays reserved");
            return;
        }
        close(session);
        if (accepted != null) {
            announce(accepted.plan());
        }
        link.end(EndReason.CANCELLED, "cancelled before departure");
    }

    /** The link is broken. That frees nothing which the vehicle may have been sent. */
    public void disconnect(Link link) {
        Session session = sessionsByLink.remove(link);
        if (session == null) {
            return;
        }
        session.link = null;
        session.trip.forbidChanges();
        if (session.accepted == null && session.pending == null) {
            close(session);
        }
    }

    /** Decides what comes next for a session with no change in flight. */
    private void settle(Session session) {
        if (session.ended) {
            return;
        }
        if (session.accepted != null) {
            if (session.link != null) {
                session.trip.allowChanges(Math.max(commitLeadS, session.noticeS() + planningS));
            }
            watchForEnd(session);
        } else if (session.link == null) {
            close(session);
        } else {
            awaitingPlan.add(session);
        }
        queueStep();
    }

    private void queueStep() {
        if (!stepQueued && (!awaitingPlan.isEmpty() || router.hasWork())) {
            stepQueued = true;
            loop.execute(this::step);
        }
    }

    private void step() {
        stepQueued = false;
        double nowS = loop.nowS();
        try {
            Session newcomer = awaitingPlan.poll();
            if (newcomer == null) {
                Change change = router.reroute(nowS);
                if (change != null) {
                    begin(change, nowS);
                }
            } else if (!newcomer.ended) {
                admit(newcomer, nowS);
            }
        } finally {
            planningS = Math.max(PLANNING_TIME_DECAY * planningS, Math.min(MAX_PLANNING_S, loop.nowS() - nowS));
            queueStep();
        }
    }

    private void admit(Session session, double nowS) {
        if (++session.firstPlans > MAX_FIRST_PLANS) {
            fail(session, "the vehicle accepted none of " + MAX_FIRST_PLANS + " plans");
            return;
        }
        double startS = nowS + START_LEAD_S + session.noticeS() + planningS;
        try {
            // If displacing others did not work out once, it yields.
            begin(router.admit(session.trip, nowS, startS, session.firstPlans == 1), nowS);
        } catch (RuntimeException e) {
            // A fault of ours. The vehicle must not be left waiting.
            if (session.pending == null) {
                fail(session, FAILED_TO_PLAN);
            }
            throw e;
        }
    }

    private void fail(Session session, String detail) {
        close(session);
        if (session.link != null) {
            session.link.end(EndReason.FAILED, detail);
        }
    }

    private void begin(Change change, double plannedS) {
        handovers.begin(change, this::sessionOf, plannedS);
        change.moves()
                .forEach(move -> Optional.ofNullable(
                                sessionsByKey.get(move.trip().key()))
                        .ifPresent(this::watchForEnd));
    }

    private Session sessionOf(Trip trip) {
        return requireNonNull(sessionsByKey.get(trip.key()));
    }

    private void watchForEnd(Session session) {
        double endS = session.lastArrivalS();
        if (Double.isFinite(endS) && endS < session.expiryCheckS) {
            session.expiryCheckS = endS;
            // By key, so that a timer does not keep a cancelled trip in memory.
            long key = session.trip.key();
            loop.executeAt(endS, () -> checkEnd(key, endS));
        }
    }

    private void checkEnd(long key, double dueS) {
        Session session = sessionsByKey.get(key);
        if (session == null || session.expiryCheckS != dueS) {
            return;
        }
        session.expiryCheckS = Double.POSITIVE_INFINITY;
        if (session.lastArrivalS() > loop.nowS()) {
            watchForEnd(session);
        } else if (session.accepted != null || session.pending != null) {
            Link link = session.link;
            Offer driven = session.accepted;
            close(session);
            if (driven != null) {
                router.learn(driven.plan());
            }
            if (link != null && driven != null) {
                link.end(EndReason.ARRIVED, "arrived");
            } else if (link != null) {
                link.abort("the plan ran out with no answer from the vehicle");
            }
        }
    }

    /** Forgets a trip whose vehicle is off the road for good. */
    private void close(Session session) {
        session.ended = true;
        if (session.pending != null) {
            handovers.drop(session.pending);
        }
        if (session.accepted != null) {
            timetable.release(session.accepted.plan());
        }
        router.remove(session.trip);
        sessionsById.remove(session.vehicleId);
        sessionsByKey.remove(session.trip.key());
        sessionsByLink.remove(session.link);
    }

    private void announce(Plan plan) {
        observers.forEach(observer -> observer.changed(plan));
    }
}
