package dev.interlace.server.dispatch;

import dev.interlace.server.routing.Trip;
import java.util.Optional;

/** Lets new trips in, within the server's limits. */
final class Admissions {
    /** Planning takes time in proportion, and others wait meanwhile. Some 30 km of city streets. */
    private static final int MAX_TRACKS = 1000;

    /** A vehicle that crawls for longer would hold up a good part of a city. */
    private static final int MAX_FREE_FLOW_S = 2 * 3600;

    private final Sessions sessions;
    private final Agenda agenda;
    private final DispatchSettings settings;

    Admissions(Sessions sessions, Agenda agenda, DispatchSettings settings) {
        this.sessions = sessions;
        this.agenda = agenda;
        this.settings = settings;
    }

    void open(Link link, JoinRequest request) {
        Optional<Link.Objection> objection = link.objectToNewTrip(request)
                .or(() -> reasonToTakeNoMore().map(detail -> new Link.Objection(EndReason.OVER_LIMIT, detail)));
        if (objection.isPresent()) {
            link.end(objection.get().reason(), objection.get().detail());
            return;
        }
        Trip trip;
        try {
            trip = sessions.router.register(request.itinerary()).orElse(null);
        } catch (RuntimeException e) {
            link.end(EndReason.FAILED, Agenda.FAILED_TO_PLAN);
            throw e;
        }
        if (trip == null) {
            link.end(EndReason.NO_ROUTE, sessions.router.describeNoRoute(request.itinerary()));
            return;
        }
        Optional<String> excess = excess(trip.trackCount(), trip.freeFlowS());
        if (excess.isPresent()) {
            sessions.router.remove(trip);
            link.end(EndReason.INVALID_REQUEST, excess.get());
            return;
        }
        Session session = new Session(request.vehicleId(), request.secret(), trip);
        session.measured(request.roundTripS());
        sessions.add(session);
        sessions.attach(session, link);
        sessions.onChange.accept(session);
    }

    private Optional<String> reasonToTakeNoMore() {
        if (sessions.all().size() >= settings.maxTrips()) {
            return Optional.of("the server has its limit of " + settings.maxTrips() + " trips (--max-trips)");
        }
        if (agenda.waitingCount() >= settings.maxWaitingTrips()) {
            return Optional.of("the server has its limit of " + settings.maxWaitingTrips()
                    + " trips waiting for a plan (--max-waiting-trips)");
        }
        return sessions.commits.shortage();
    }

    static Optional<String> excess(int tracks, double freeFlowS) {
        if (tracks > MAX_TRACKS) {
            return Optional.of("the route has " + tracks + " pieces of lane, and the limit is " + MAX_TRACKS);
        }
        if (freeFlowS > MAX_FREE_FLOW_S) {
            return Optional.of("the trip takes " + Math.round(freeFlowS) + " s on empty roads, and the limit is "
                    + MAX_FREE_FLOW_S);
        }
        return Optional.empty();
    }
}
