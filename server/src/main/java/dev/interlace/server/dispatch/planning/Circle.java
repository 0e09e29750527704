package dev.interlace.server.dispatch.planning;

import static java.util.Objects.requireNonNull;

import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.dispatch.trip.LivePlans;
import dev.interlace.server.routing.PassingOrder;
import dev.interlace.server.routing.PassingOrder.Fit;
import dev.interlace.server.routing.StandingPlaces;
import dev.interlace.server.timetable.Plan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/** A held vehicle that waits for itself through others, and all that it waits for, each with the plan that stops it. */
final class Circle {
    /** The nearest so many. A lock is between a few, and the search grows fast with their number. */
    private static final int MAX_MEMBERS = 24;

    /** In order of key, so that each member finds the same passing order. */
    private final List<ActiveTrip> members;

    private final Map<ActiveTrip, Plan> plans;

    private Circle(Map<ActiveTrip, Plan> plans) {
        this.plans = plans;
        this.members = plans.keySet().stream()
                .sorted(Comparator.comparingLong(trip -> trip.routed().key()))
                .toList();
    }

    /**
     * Empty if the trip is in none.
     *
     * @param standM where each vehicle is supposed to stand, given its plan
     */
    static Optional<Circle> through(
            ActiveTrip start, PlanningContext context, ToDoubleBiFunction<ActiveTrip, Plan> standM) {
        StandingPlaces places = new StandingPlaces(context.timetable());
        Map<ActiveTrip, Plan> plans = new LinkedHashMap<>();
        List<ActiveTrip> found = new ArrayList<>(List.of(start));
        boolean closes = false;
        for (int i = 0; i < found.size() && plans.size() < MAX_MEMBERS; i++) {
            ActiveTrip trip = found.get(i);
            Plan plan = stoppingPlan(trip.live());
            if (plan != null) {
                plans.put(trip, plan);
                for (Plan ahead : places.ahead(plan, standM.applyAsDouble(trip, plan))) {
                    ActiveTrip other = context.trips().owning(ahead);
                    closes |= other.equals(start);
                    if (!found.contains(other)) {
                        found.add(other);
                    }
                }
            }
        }
        return closes ? Optional.of(new Circle(plans)) : Optional.empty();
    }

    /** Null for a vehicle that is expected to drive on. A silent one needs most room if it has stopped at once. */
    private static @Nullable Plan stoppingPlan(LivePlans live) {
        if (live.isSilent()) {
            return live.stretches().stream().findFirst().orElse(null);
        }
        List<Long> versions = live.versions();
        Plan newest = versions.isEmpty() ? null : live.expected(versions.get(versions.size() - 1));
        return newest != null && newest.isHolding() ? newest : null;
    }

    List<ActiveTrip> members() {
        return members;
    }

    Plan planOf(ActiveTrip member) {
        return requireNonNull(plans.get(member));
    }

    /** How all get out, if they stand at those places. Its indices are those of {@link #members}. */
    Optional<PassingOrder> passingOrder(ToDoubleBiFunction<ActiveTrip, Plan> standM, Fit fit) {
        return PassingOrder.find(
                members.stream().map(member -> planOf(member).course()).toList(),
                members.stream()
                        .mapToDouble(member -> standM.applyAsDouble(member, planOf(member)))
                        .toArray(),
                fit);
    }
}
