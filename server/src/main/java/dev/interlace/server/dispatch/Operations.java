package dev.interlace.server.dispatch;

import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Point;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;
import dev.interlace.server.timetable.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** What an operator can see and do. Call it on the event loop only. */
public final class Operations {
    /** What a trip is doing. */
    public enum TripState {
        WAITING,
        SCHEDULED,
        DRIVING,
        ORDERED_TO_STOP,
        HELD,
        BROKEN,
        OVERDUE,
        LOCKED
    }

    /** What became of a request to clear a vehicle. */
    public enum Clearing {
        DONE,
        UNKNOWN_VEHICLE,
        STILL_DRIVING
    }

    /** One trip. */
    public record TripView(
            String vehicleId,
            TripState state,
            boolean connected,
            Edge edge,
            Edge destination,
            OptionalDouble arrivalS,
            String detail) {}

    /** Where a vehicle stands, or is going to. */
    public record BlockedPlace(String vehicleId, TripState state, String laneId, Point place) {}

    /** The server in figures. */
    public record Status(
            double timeS,
            int trips,
            int stoppedTrips,
            int closedEdges,
            int plans,
            int passages,
            long dangerWarnings,
            long trials) {}

    private final Sessions sessions;
    private final Orders orders;
    private final Endings endings;
    private final Agenda agenda;

    Operations(Sessions sessions, Orders orders, Endings endings, Agenda agenda) {
        this.sessions = sessions;
        this.orders = orders;
        this.endings = endings;
        this.agenda = agenda;
    }

    public void close(Edge edge) {
        if (sessions.router.closures().close(edge)) {
            sessions.all().forEach(agenda::review);
        }
    }

    public void open(Edge edge) {
        if (sessions.router.closures().open(edge)) {
            sessions.all().forEach(agenda::review);
        }
    }

    /** Takes the operator's word that the vehicle is off the road. */
    public Clearing clear(String vehicleId) {
        Session session = sessions.withId(vehicleId);
        if (session == null) {
            return Clearing.UNKNOWN_VEHICLE;
        }
        TripState state = state(session);
        if (state == TripState.DRIVING || state == TripState.SCHEDULED) {
            return Clearing.STILL_DRIVING;
        }
        endings.end(session, EndReason.CLEARED, "cleared by an operator");
        return Clearing.DONE;
    }

    /** Up to so many trips whose ids come after the given one. */
    public List<TripView> trips(String afterId, int limit) {
        return sessions.after(afterId).stream().limit(limit).map(this::view).toList();
    }

    public List<Edge> closedEdges() {
        return List.copyOf(sessions.router.closures().edges());
    }

    public List<BlockedPlace> blockedPlaces() {
        List<BlockedPlace> places = new ArrayList<>();
        for (Session session : sessions.all()) {
            for (long version : session.liveVersions()) {
                Plan plan = session.expectedOf(version);
                if (plan.isHolding()) {
                    double standM = plan.trajectory().lastArc().positionM();
                    Route route = plan.route();
                    Track track = route.track(route.indexAt(standM));
                    places.add(new BlockedPlace(
                            session.vehicleId,
                            state(session),
                            track.labels().get(0).laneId(),
                            route.pointAt(standM)));
                }
            }
        }
        return places;
    }

    public Status status() {
        long stopped = sessions.all().stream()
                .map(this::state)
                .filter(state -> state != TripState.DRIVING && state != TripState.SCHEDULED)
                .count();
        return new Status(
                sessions.loop.nowS(),
                sessions.all().size(),
                (int) stopped,
                sessions.router.closures().edges().size(),
                sessions.timetable.planCount(),
                sessions.timetable.passageCount(),
                orders.dangerWarnings(),
                sessions.router.trialCount());
    }

    private TripView view(Session session) {
        Plan plan = session.trip.plan();
        return new TripView(
                session.vehicleId,
                state(session),
                session.link != null,
                plan == null
                        ? session.trip.itinerary().stops().get(0)
                        : plan.route().track(plan.trackAt(sessions.loop.nowS())).edge(),
                session.trip.itinerary().destination(),
                plan == null || plan.isHolding() ? OptionalDouble.empty() : OptionalDouble.of(plan.arrivalS()),
                session.order == null ? session.hold.cause : session.order.detail);
    }

    private TripState state(Session session) {
        Plan plan = session.trip.plan();
        if (session.broken) {
            return TripState.BROKEN;
        }
        if (session.order != null) {
            return TripState.ORDERED_TO_STOP;
        }
        if (plan == null) {
            // A first plan that is on its way may already be driven.
            return session.pending != null && session.pending.sent ? TripState.SCHEDULED : TripState.WAITING;
        }
        if (plan.isHolding()) {
            return session.hold.locked ? TripState.LOCKED : TripState.HELD;
        }
        if (session.clearS() < sessions.loop.nowS()) {
            return TripState.OVERDUE;
        }
        return plan.departureS() > sessions.loop.nowS() ? TripState.SCHEDULED : TripState.DRIVING;
    }
}
