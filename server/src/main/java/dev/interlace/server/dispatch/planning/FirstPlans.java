package dev.interlace.server.dispatch.planning;

import dev.interlace.server.coordination.Preemption;
import dev.interlace.server.dispatch.admission.Endings;
import dev.interlace.server.dispatch.link.EndReason;
import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.dispatch.trip.TripState;
import dev.interlace.server.routing.Obstacles;
import dev.interlace.server.routing.Router;
import java.util.Optional;

/** Plans trips that are at their origins. */
final class FirstPlans {
    private static final int MAX_PLANS = 30;
    private static final int EAGER_PLANS = 5;
    private static final double PAUSE_S = 4;

    private final PlanningContext context;
    private final Router router;
    private final Endings endings;

    FirstPlans(PlanningContext context, Endings endings) {
        this.context = context;
        this.router = context.router();
        this.endings = endings;
    }

    /** {@code earlierPlans} have been made for it, and none was accepted. */
    void plan(ActiveTrip trip, int earlierPlans, double nowS) {
        // A vehicle whose clock is poor for a moment must not use up all its tries in that moment.
        double pauseEndS = trip.timing().refusedS() + PAUSE_S;
        if (earlierPlans >= EAGER_PLANS && nowS < pauseEndS) {
            context.loop().executeAt(pauseEndS, () -> context.effects().review(trip));
            return;
        }
        try {
            tryPlan(trip, earlierPlans + 1, nowS, context.leadTimes().startS(trip, nowS));
        } catch (Preemption.Preempted e) {
            trip.countFirstPlans(earlierPlans);
            throw e;
        } catch (RuntimeException e) {
            onFault(trip);
            throw e;
        }
    }

    private void tryPlan(ActiveTrip trip, int count, double nowS, double startS) {
        Optional<Obstacles> obstacles = router.diversions().findWay(trip.routed(), startS);
        if (obstacles.isPresent()) {
            context.blockages().block(trip, obstacles.get());
            return;
        }
        trip.countFirstPlans(count);
        if (count > MAX_PLANS) {
            endings.end(trip, EndReason.FAILED, "the vehicle accepted none of " + MAX_PLANS + " plans");
        } else {
            // If displacing others did not work out once, it yields.
            context.handovers().begin(router.admit(trip.routed(), nowS, startS, count == 1), nowS);
        }
    }

    /** A fault of ours. The vehicle must not be left waiting, and may do better if it displaces nobody. */
    private void onFault(ActiveTrip trip) {
        if (trip.state() instanceof TripState.AtOrigin atOrigin && trip.live().handover() == null) {
            if (atOrigin.firstPlans() == 1) {
                context.effects().review(trip);
            } else {
                endings.end(trip, EndReason.FAILED, Endings.FAILED_TO_PLAN);
            }
        }
    }
}
