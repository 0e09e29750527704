package dev.interlace.server.dispatch.admission;

import dev.interlace.server.dispatch.handover.Handovers;
import dev.interlace.server.dispatch.incident.Incidents;
import dev.interlace.server.dispatch.link.JoinRequest;
import dev.interlace.server.dispatch.link.Link;
import dev.interlace.server.dispatch.link.Offer;
import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.dispatch.trip.ActiveTrips;
import dev.interlace.server.timetable.Plan;

/** Moves a trip to a new link, and repeats whatever the vehicle may have missed. */
public final class Reconnections {
    private final ActiveTrips trips;
    private final Handovers handovers;
    private final Incidents incidents;

    public Reconnections(ActiveTrips trips, Handovers handovers, Incidents incidents) {
        this.trips = trips;
        this.handovers = handovers;
        this.incidents = incidents;
    }

    public void onJoin(ActiveTrip trip, Link link, JoinRequest request) {
        Link old = trip.link();
        trips.note(trip, request);
        trips.connect(trip, link, request.roundTripS());
        if (old != null) {
            old.abort("the trip has moved to a newer stream");
        }
        if (request.heldVersion() == 0) {
            trip.reboot();
            remind(trip);
        } else if (!handovers.onHeldVersion(trip, request.heldVersion())) {
            String problem = "held_version is " + request.heldVersion() + ", but the vehicle accepted version "
                    + trip.live().acceptedVersion() + ", which stays reserved";
            trip.send(to -> to.problem(problem));
        }
        Offer unanswered = trip.live().sentOffer();
        if (unanswered != null) {
            trip.send(to -> to.offer(unanswered.inDoubtIf(request.heldVersion() == 0)));
        }
        incidents.onReconnect(trip, request);
    }

    private void remind(ActiveTrip trip) {
        Plan plan = trip.plan();
        if (plan != null) {
            Offer held = trips.offer(
                            trip.routed(),
                            plan,
                            trip.live().acceptedVersion(),
                            0,
                            trip.history().haltNumber(),
                            plan.departureS())
                    .inDoubtIf(trip.live().sentOffer() != null);
            trip.send(to -> to.remind(held));
        }
    }
}
