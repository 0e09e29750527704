package dev.interlace.server.dispatch.admission;

import dev.interlace.server.dispatch.authority.Headroom;
import dev.interlace.server.dispatch.link.EndReason;
import dev.interlace.server.dispatch.link.JoinRequest;
import dev.interlace.server.dispatch.link.Link;
import dev.interlace.server.dispatch.persistence.Commits;
import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.dispatch.trip.ActiveTrips;
import dev.interlace.server.dispatch.trip.Effects;
import dev.interlace.server.routing.Itinerary;
import dev.interlace.server.routing.RoutedTrip;
import dev.interlace.server.routing.Router;
import java.util.Optional;

/** Lets new trips in, within the server's limits. */
public final class Admissions {
    private final ActiveTrips trips;
    private final Router router;
    private final Endings endings;
    private final Commits commits;
    private final Effects effects;
    private final TripLimits limits;

    public Admissions(
            ActiveTrips trips, Router router, Endings endings, Commits commits, Effects effects, TripLimits limits) {
        this.trips = trips;
        this.router = router;
        this.endings = endings;
        this.commits = commits;
        this.effects = effects;
        this.limits = limits;
    }

    /**
     * Takes a join that matches no active trip.
     *
     * @param waitingTrips how many are waiting for a plan
     */
    public void onJoin(Link link, JoinRequest request, int waitingTrips) {
        ActiveTrip running = trips.withId(request.vehicleId());
        if (request.heldVersion() != 0 || request.resumeOnly()) {
            refuse(link, EndReason.UNKNOWN_TRIP, "the server has no such trip of vehicle " + request.vehicleId());
        } else if (trips.areConfirmed() && !link.keepsLimits()) {
            refuse(link, EndReason.INVALID_REQUEST, needsLimits(request));
        } else if (running != null && !endings.endIfOverdue(running)) {
            refuse(link, EndReason.DUPLICATE_ID, "vehicle " + request.vehicleId() + " is already on a trip");
        } else {
            link.objectToNewTrip(request)
                    .or(() -> limits.excessOfTrips(trips.all().size(), waitingTrips)
                            .or(commits::shortage)
                            .map(detail -> new Link.Objection(EndReason.OVER_LIMIT, detail)))
                    .ifPresentOrElse(
                            objection -> refuse(link, objection.reason(), objection.detail()),
                            () -> admit(link, request));
        }
    }

    public static String needsLimits(JoinRequest request) {
        return "this server runs with --separation confirmed, and the Join of vehicle " + request.vehicleId()
                + " does not have keeps_limits";
    }

    private void admit(Link link, JoinRequest request) {
        RoutedTrip routed;
        try {
            routed = register(request).orElse(null);
        } catch (RuntimeException e) {
            refuse(link, EndReason.FAILED, Endings.FAILED_TO_PLAN);
            throw e;
        }
        if (routed == null) {
            refuse(link, EndReason.NO_ROUTE, router.describeNoRoute(request.itinerary()));
            return;
        }
        Optional<String> excess = TripLimits.excessOfRoute(routed.trackCount(), routed.freeFlowS());
        if (excess.isPresent()) {
            router.remove(routed);
            refuse(link, EndReason.INVALID_REQUEST, excess.get());
            return;
        }
        ActiveTrip trip = trips.add(request.vehicleId(), request.secret(), routed);
        trips.note(trip, request);
        trips.connect(trip, link, request.roundTripS());
    }

    /** Makes it known to the router alone. Empty if no route serves it. */
    public Optional<RoutedTrip> register(JoinRequest request) {
        Itinerary itinerary = request.itinerary();
        return trips.areConfirmed()
                ? router.register(
                        itinerary,
                        topSpeedMps -> Headroom.plannedAs(itinerary.vehicle(), topSpeedMps, request.roundTripS()))
                : router.register(itinerary);
    }

    private void refuse(Link link, EndReason reason, String detail) {
        effects.send(link, to -> to.end(reason, detail));
    }
}
