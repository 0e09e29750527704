package dev.interlace.server.dispatch.admission;

import dev.interlace.server.dispatch.handover.Handovers;
import dev.interlace.server.dispatch.link.EndReason;
import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.dispatch.trip.ActiveTrips;
import dev.interlace.server.loop.EventLoop;
import dev.interlace.server.routing.Router;
import dev.interlace.server.timetable.Plan;

/** Ends trips, so that nothing of them is left. */
public final class Endings {
    public static final String FAILED_TO_PLAN = "the server failed to plan this trip";

    static final String PLAN_RAN_OUT = "the plan ran out with no answer from the vehicle";

    /** The widest clock tolerance. */
    private static final double EARLY_ARRIVAL_S = 2;

    private final ActiveTrips trips;
    private final Router router;
    private final Handovers handovers;
    private final EventLoop loop;

    public Endings(ActiveTrips trips, Router router, Handovers handovers, EventLoop loop) {
        this.trips = trips;
        this.router = router;
        this.handovers = handovers;
        this.loop = loop;
    }

    /** The vehicle says that it has arrived. The trip ends when its plan is over; see {@link TripTimers}. */
    public void onArrived(ActiveTrip trip, long heldVersion) {
        Plan plan = handovers.onHeldVersion(trip, heldVersion) ? trip.plan() : null;
        if (plan == null || loop.nowS() < plan.arrivalS() - EARLY_ARRIVAL_S) {
            trip.send(link -> link.problem("Arrived does not fit the plan that the vehicle accepted"));
        } else {
            handovers.drop(trip);
            trip.arrive();
        }
    }

    /** The vehicle says that it dropped its plan at that instant, and will accept no other. */
    public void onCancel(ActiveTrip trip, double cancelledS) {
        Plan plan = trip.plan();
        if (trip.state().hasHalted() || (plan != null && !(cancelledS < plan.departureS()))) {
            trip.send(link -> link.problem("Cancel comes after departure, so the plan stays reserved"));
        } else {
            end(trip, EndReason.CANCELLED, "cancelled before departure");
        }
    }

    /** Ends a trip whose plans are all over, so that the vehicle can start another, and says whether it did. */
    boolean endIfOverdue(ActiveTrip trip) {
        Plan plan = trip.plan();
        if (trip.live().versions().isEmpty()
                || trip.live().clearS() > loop.nowS()
                || (trips.areConfirmed() && !trip.state().hasArrived())) {
            return false;
        }
        if (plan == null) {
            end(trip, EndReason.FAILED, PLAN_RAN_OUT);
        } else {
            endAtDestination(trip, plan);
        }
        return true;
    }

    void endAtDestination(ActiveTrip trip, Plan plan) {
        if (!trip.state().hasHalted()) {
            router.learn(plan);
        }
        String where = (plan.route().isCut() ? " on edge " : " at the end of edge ")
                + plan.route().lastEdge().id();
        if (trip.history().abandoned()) {
            end(trip, EndReason.CANCELLED, "left the road" + where);
        } else {
            end(trip, EndReason.ARRIVED, "arrived" + where);
        }
    }

    /** For a vehicle that is off the road for good. */
    public void end(ActiveTrip trip, EndReason reason, String detail) {
        forget(trip);
        trip.send(link -> link.end(reason, detail));
    }

    /** Ends the trip without telling the vehicle. */
    void forget(ActiveTrip trip) {
        handovers.drop(trip);
        trips.end(trip);
    }
}
