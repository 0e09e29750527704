package dev.interlace.server.dispatch;

import dev.interlace.server.network.Edge;
import dev.interlace.server.routing.Router;
import dev.interlace.server.timetable.Course;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.Timetable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes what vehicles say, and passes it to the part of dispatch that it concerns. Call it on the event loop only. */
public final class Dispatcher {

    /** The widest clock tolerance. */
    private static final double EARLY_ARRIVAL_S = 2;

    /** A vehicle, and the version of the plan that it drives. */
    public record Driver(String vehicleId, long version) {}

    private final Sessions sessions;
    private final Router router;
    private final Orders orders;
    private final Handovers handovers;
    private final Incidents incidents;
    private final Endings endings;
    private final Agenda agenda;
    private final Operations operations;
    private final Admissions admissions;

    /** With no journal, it keeps everything in memory alone. */
    public Dispatcher(
            Router router, Timetable timetable, EventLoop loop, DispatchSettings settings, @Nullable Journal journal) {
        this.router = router;
        this.sessions = new Sessions(router, timetable, loop, settings.faults(), journal);
        this.orders = new Orders(sessions);
        this.handovers = new Handovers(sessions, orders);
        this.incidents = new Incidents(sessions, orders, handovers);
        this.endings = new Endings(sessions, orders, handovers, incidents);
        this.agenda = new Agenda(
                sessions,
                handovers,
                incidents,
                settings.commitLeadS(),
                (session, detail) -> endings.end(session, EndReason.FAILED, detail));
        this.operations = new Operations(sessions, orders, endings, agenda);
        this.admissions = new Admissions(sessions, agenda, settings);
        sessions.onUnblocked = agenda::unblocked;
        sessions.onChange = session -> {
            sessions.commits.touch(session);
            endings.review(session);
            agenda.review(session);
            if (session.ended) {
                agenda.forget(session);
            }
        };
    }

    /** Goes on from where an earlier server left off. Call it before anything else. */
    public void restore(Outcome saved) {
        endings.restarted();
        sessions.lastVersion = saved.lastVersion();
        saved.closedEdges().forEach(router.closures()::close);
        saved.trips().stream()
                .map(trip -> Saving.restore(trip, sessions))
                .toList()
                .forEach(sessions.onChange);
    }

    /** The present state, whole, as the journal should have it. It is here so that tests can check that it does. */
    public List<SavedTrip> trips() {
        return sessions.all().stream().map(Saving::save).toList();
    }

    /** Whoever tells a vehicle or an operator anything must do it through this. */
    public Commits commits() {
        return sessions.commits;
    }

    public void observe(PlanObserver observer) {
        sessions.observe(observer);
    }

    public Operations operations() {
        return operations;
    }

    public int tripCount() {
        return sessions.all().size();
    }

    /** Empty for a booked plan that its vehicle is not known to drive. */
    public Optional<Driver> driverOf(Plan plan) {
        return Optional.ofNullable(sessions.withKey(plan.tripKey()))
                .filter(session -> session.trip.plan() == plan)
                .map(session -> new Driver(session.vehicleId, session.acceptedVersion));
    }

    public void join(Link link, JoinRequest request) {
        Session running = sessions.withId(request.vehicleId());
        if (running != null && running.secret.equals(request.secret())) {
            resume(running, link, request);
        } else if (request.heldVersion() != 0 || request.resumeOnly()) {
            link.end(EndReason.UNKNOWN_TRIP, "the server has no such trip of vehicle " + request.vehicleId());
        } else if (running != null && !endings.giveUpIfOverdue(running)) {
            link.end(EndReason.DUPLICATE_ID, "vehicle " + request.vehicleId() + " is already on a trip");
        } else {
            admissions.open(link, request);
        }
    }

    private void resume(Session session, Link link, JoinRequest request) {
        Link old = session.link;
        sessions.attach(session, link);
        if (old != null) {
            old.abort("the trip has moved to a newer stream");
        }
        session.measured(request.roundTripS());
        session.hold.cause = "";
        if (request.heldVersion() == 0) {
            remind(session, link);
        } else if (!takeHeldVersion(session, request.heldVersion())) {
            link.problem("held_version is " + request.heldVersion() + ", but the vehicle accepted version "
                    + session.acceptedVersion + ", which stays reserved");
        }
        if (session.pending != null && session.pending.sent) {
            link.offer(session.pending.offer);
        }
        incidents.updateOrder(session);
        orders.send(session);
        sessions.onChange.accept(session);
    }

    /** Takes the version as an answer to the plan in flight, if it is one, and says whether it is the accepted one. */
    private boolean takeHeldVersion(Session session, long version) {
        Handover pending = session.pending;
        if (pending != null && pending.sent && pending.offer.version() == version) {
            handovers.accept(pending);
        }
        return version == session.acceptedVersion;
    }

    /** For a vehicle that holds no plan, and so may have lost its memory. */
    private void remind(Session session, Link link) {
        session.redirectNumber = 0;
        Plan plan = session.trip.plan();
        if (session.acceptedVersion != 0 && plan != null) {
            link.remind(sessions.offer(
                    session.trip, plan, session.acceptedVersion, 0, session.haltNumber, plan.departureS()));
        } else {
            // It is at its origin, so it can begin again. If it does remember a halt, it repeats that next.
            session.acceptedVersion = 0;
            session.haltNumber = 0;
            session.broken = false;
        }
    }

    public void accept(Link link, long version) {
        Handover answered = answeredBy(link, version, "Accept");
        if (answered != null) {
            answered.session.planWasInTime();
            handovers.accept(answered);
        }
    }

    public void refuse(Link link, long version) {
        Handover answered = answeredBy(link, version, "Refuse");
        if (answered != null) {
            answered.session.planWasLate();
            answered.session.refusedS = sessions.loop.nowS();
            handovers.drop(answered);
        }
    }

    /** Null for a repeated or stale answer, which is harmless. */
    private @Nullable Handover answeredBy(Link link, long version, String kind) {
        Session session = sessions.on(link);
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

    public void halt(Link link, HaltReport report) {
        Session session = sessions.on(link);
        if (session == null) {
            return;
        }
        if (report.number() <= session.haltNumber) {
            return;
        }
        if (takeHeldVersion(session, report.heldVersion())) {
            incidents.halt(session, report);
        } else {
            link.problem("Halt names version " + report.heldVersion() + ", but the vehicle accepted "
                    + session.acceptedVersion);
        }
    }

    /** The plan stays booked to its end whatever the vehicle says, so a false word frees no ground early. */
    public void arrived(Link link, long heldVersion) {
        Session session = sessions.on(link);
        if (session == null) {
            return;
        }
        Plan plan = takeHeldVersion(session, heldVersion) ? session.trip.plan() : null;
        if (plan == null || sessions.loop.nowS() < plan.arrivalS() - EARLY_ARRIVAL_S) {
            link.problem("Arrived does not fit the plan that the vehicle accepted");
        } else {
            endings.confirmArrival(session);
        }
    }

    public void sighted(Link link, Sighting sighting) {
        Session session = sessions.on(link);
        if (session != null) {
            incidents.sighted(session, sighting);
        }
    }

    /** With no destination, the trip is abandoned. */
    public void redirect(Link link, long number, @Nullable Edge destination) {
        Session session = sessions.on(link);
        if (session == null || number <= session.redirectNumber) {
            return;
        }
        session.redirectNumber = number;
        double effectiveS = sessions.loop.nowS() + session.noticeS();
        Course course = router.diversions().courseTo(session.trip, destination, effectiveS);
        if (course == null) {
            link.problem("no lanes lead from where the vehicle is to edge " + destination);
            return;
        }
        Optional<String> excess =
                Admissions.excess(course.route().size(), course.freeFlow().endS());
        if (destination != null && excess.isPresent()) {
            link.problem("Redirect is ignored: " + excess.get());
            return;
        }
        router.diversions().redirect(session.trip, course);
        session.abandoned = destination == null;
        sessions.onChange.accept(session);
    }

    /** The vehicle says that it dropped its plan at that instant, and will accept no other. */
    public void cancel(Link link, double cancelledS) {
        Session session = sessions.on(link);
        if (session == null) {
            return;
        }
        Plan plan = session.trip.plan();
        if (session.haltedOnRoad || (plan != null && !(cancelledS < plan.departureS()))) {
            link.problem("Cancel comes after departure, so the plan stays reserved");
        } else {
            endings.end(session, EndReason.CANCELLED, "cancelled before departure");
        }
    }

    /** The link is broken. That frees nothing which the vehicle may have been sent. */
    public void disconnect(Link link) {
        Session session = sessions.on(link);
        if (session != null) {
            sessions.attach(session, null);
            if (sessions.faults.contains(PlantedFault.FREE_ON_DISCONNECT)) {
                endings.end(session, EndReason.FAILED, "planted");
            }
            sessions.onChange.accept(session);
        }
    }
}
