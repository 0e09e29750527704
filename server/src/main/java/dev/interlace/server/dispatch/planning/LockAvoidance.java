package dev.interlace.server.dispatch.planning;

import dev.interlace.server.coordination.Stopping;
import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.routing.PassingOrder;
import dev.interlace.server.routing.PassingOrder.Fit;
import dev.interlace.server.timetable.Plan;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;

/**
 * Under confirmed separation, stops vehicles sooner if they would lock where they are going to stand. Each place to
 * stand is chosen alone, so together they may. Limits keep the timetable's order, so the vehicles can nearly always
 * still stop where that order holds. Under timed separation such orders would endanger those that do not hear them.
 */
final class LockAvoidance {
    static final ToDoubleBiFunction<ActiveTrip, Plan> AS_PLANNED = (trip, plan) -> plan.endM();

    private final PlanningContext context;

    LockAvoidance(PlanningContext context) {
        this.context = context;
    }

    /** Looks at the circle that a held trip is in, if any. Says whether it gave orders. */
    boolean stopShortOfLock(ActiveTrip trip) {
        if (!context.trips().areConfirmed()) {
            return false;
        }
        Circle planned = Circle.through(trip, context, AS_PLANNED).orElse(null);
        if (planned == null
                || planned.members().stream().noneMatch(member -> canStopSooner(member, planned.planOf(member)))
                || planned.passingOrder(AS_PLANNED, Fit.ROOMY).isPresent()) {
            return false;
        }
        Circle circle = Circle.through(trip, context, this::hardestM).orElse(planned);
        Optional<PassingOrder> order = circle.passingOrder(this::gentleM, Fit.ROOMY);
        if (order.isEmpty() && planned.passingOrder(AS_PLANNED, Fit.TIGHT).isEmpty()) {
            order = circle.passingOrder(this::gentleM, Fit.TIGHT)
                    .or(() -> circle.passingOrder(this::hardestM, Fit.TIGHT));
        }
        return order.isPresent() && stopBy(circle, order.get());
    }

    private boolean stopBy(Circle circle, PassingOrder order) {
        boolean ordered = false;
        for (int i = 0; i < circle.members().size(); i++) {
            ActiveTrip member = circle.members().get(i);
            if (canStopSooner(member, circle.planOf(member))) {
                ordered |= context.incidents()
                        .stopBy(
                                member,
                                order.furthestM(i),
                                "further on, it and others would block each other for good");
            }
        }
        return ordered;
    }

    private boolean canStopSooner(ActiveTrip trip, Plan plan) {
        return trip.isConnected() && hardestM(trip, plan) < plan.endM();
    }

    /** Where it would stand if it were ordered now to brake at its ordinary rate. */
    private double gentleM(ActiveTrip trip, Plan plan) {
        return trip.live().isSilent()
                ? plan.endM()
                : Math.min(
                        plan.endM(),
                        Stopping.ORDERED.standM(plan, context.orders().earliestS(trip)));
    }

    /** The same at its emergency rate. */
    private double hardestM(ActiveTrip trip, Plan plan) {
        return trip.live().isSilent()
                ? plan.endM()
                : Math.min(
                        plan.endM(),
                        Stopping.ORDERED.soonestStandM(plan, context.orders().earliestS(trip)));
    }
}
