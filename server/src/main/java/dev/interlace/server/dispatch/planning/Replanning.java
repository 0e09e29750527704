package dev.interlace.server.dispatch.planning;

import static java.util.Objects.requireNonNull;

import dev.interlace.server.coordination.Stopping;
import dev.interlace.server.dispatch.link.StopOrder;
import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.network.Edge;
import dev.interlace.server.routing.Closures;
import dev.interlace.server.routing.DiversionPlanner;
import dev.interlace.server.routing.RoutedTrip;
import dev.interlace.server.routing.StandingPlaces;
import dev.interlace.server.timetable.Course;
import dev.interlace.server.timetable.Plan;
import java.util.Optional;

/** Plans trips whose plans do not get them there: held ones, redirected ones, and those bound for a closure. */
final class Replanning {
    /** A vehicle that has not moved off on its last plan is likely to be stalled, and gets the next this much later. */
    private static final double STALLED_PAUSE_S = 3;

    private final PlanningContext context;
    private final DiversionPlanner diversions;
    private final Blockages blockages;
    private final HeldTraffic heldTraffic;

    Replanning(PlanningContext context) {
        this.context = context;
        this.diversions = context.router().diversions();
        this.blockages = context.blockages();
        this.heldTraffic = new HeldTraffic(context);
    }

    /** The first closure that the trip's plan leads to, and that a new plan could still avoid. */
    Optional<Closures.Barrier> closureAhead(ActiveTrip trip) {
        return diversions.barrier(
                trip.routed(),
                context.leadTimes().effectiveS(trip, context.loop().nowS()));
    }

    void plan(ActiveTrip trip, double nowS) {
        // The next try is set first, so that a fault of ours cannot leave a vehicle standing for good.
        retryLater(trip, nowS);
        if (nowS < trip.timing().refusedS() + Blockage.FIRST_RETRY_S) {
            return;
        }
        trip.parkIfStanding(nowS);
        double effectiveS = context.leadTimes().effectiveS(trip, nowS);
        boolean mayGo = !trip.state().isOffPlan() && nowS >= trip.timing().notFollowedS() + STALLED_PAUSE_S;
        if (mayGo && effectiveS < requireNonNull(trip.plan()).arrivalS()) {
            keepDestinationReachable(trip, effectiveS);
            divert(trip, nowS, effectiveS);
        }
    }

    private void retryLater(ActiveTrip trip, double nowS) {
        Blockage blockage = blockages.of(trip);
        if (blockage.countTry(nowS)) {
            double dueS = blockage.retryS();
            context.loop().executeAt(dueS, () -> {
                if (blockage.retryS() == dueS) {
                    context.effects().review(trip);
                }
            });
        }
    }

    /** A vehicle may pass its last turning to a new destination before it has a plan that takes it. */
    private void keepDestinationReachable(ActiveTrip trip, double effectiveS) {
        Plan plan = requireNonNull(trip.plan());
        RoutedTrip routed = trip.routed();
        if (!routed.isRedirected()) {
            return;
        }
        Edge wanted = routed.itinerary().destination();
        // The only way there may lead back through the queue that it is holding up.
        boolean holdsItselfUp = plan.isHolding() && blockages.of(trip).hasLastedOffItsRoute();
        Course course = holdsItselfUp
                ? null
                : diversions.courseTo(routed, trip.history().abandoned() ? null : wanted, effectiveS);
        if (course == null) {
            course = diversions.courseTo(routed, plan.route().lastEdge(), effectiveS);
            trip.send(link ->
                    link.problem("no way leads to edge " + wanted + " any more, so the trip goes on as it was"));
        }
        if (course != null) {
            trip.updateCourse(course);
        }
    }

    private void divert(ActiveTrip trip, double nowS, double effectiveS) {
        DiversionPlanner.Attempt attempt = diversions.divert(trip.routed(), nowS, effectiveS);
        if (attempt.change() != null) {
            context.handovers().begin(attempt.change(), nowS);
            return;
        }
        blockages.block(trip, attempt.obstacles());
        if (!heldTraffic.rearrange(trip, nowS, effectiveS)) {
            closureAhead(trip).ifPresent(closure -> stopBefore(trip, closure, nowS, effectiveS));
        }
    }

    /** Tries to stop a vehicle that has no way round a closure. */
    private void stopBefore(ActiveTrip trip, Closures.Barrier closure, double nowS, double effectiveS) {
        Plan driven = requireNonNull(trip.plan());
        if (driven.departureS() >= effectiveS) {
            context.orders().keepAtOrigin(trip, StopOrder.Reason.CLOSED, Blockages.closed(closure));
        } else {
            double limitM = new StandingPlaces(context.timetable())
                    .placeToStandM(Stopping.PLANNED, driven, closure.limitM(), effectiveS);
            PlannedStop.begin(context, trip, limitM, nowS, effectiveS);
        }
    }
}
