package dev.interlace.server.dispatch.persistence;

import dev.interlace.server.coordination.Stopping;
import dev.interlace.server.dispatch.trip.ActiveTrips;
import dev.interlace.server.dispatch.trip.Doubt;
import dev.interlace.server.dispatch.trip.Handover;
import dev.interlace.server.dispatch.trip.LivePlans;
import dev.interlace.server.dispatch.trip.OpenOrder;
import dev.interlace.server.dispatch.trip.TripHistory;
import dev.interlace.server.dispatch.trip.TripState;
import dev.interlace.server.motion.State;
import dev.interlace.server.routing.RoutedTrip;
import dev.interlace.server.routing.Router;
import dev.interlace.server.timetable.Plan;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Takes up the trips of an earlier server, each as if its link had just broken. Their plans are not checked again: a
 * vehicle may be driving one, whatever this release would think of it.
 */
public final class TripRestorer {
    private final ActiveTrips trips;
    private final Router router;

    public TripRestorer(ActiveTrips trips, Router router) {
        this.trips = trips;
        this.router = router;
    }

    public void restore(PlanningOutcome saved, double nowS) {
        trips.countVersionsFrom(saved.lastVersion());
        saved.closedEdges().forEach(router.closures()::close);
        saved.closedLanes().forEach(router.closures()::close);
        saved.trips().forEach(trip -> restore(trip, nowS));
    }

    private void restore(SavedTrip saved, double nowS) {
        RoutedTrip routed = router.restore(saved.goal());
        if (saved.driven() != null) {
            router.resume(routed, plan(saved.driven(), routed), saved.goal());
        }
        LivePlans live = new LivePlans(
                state(routed.plan(), saved.flags()),
                saved.numbers().acceptedVersion(),
                handover(saved.offered(), routed),
                order(saved.order(), routed),
                strayed(saved.strayed(), routed.plan(), nowS));
        if (saved.silentFromM().isPresent()) {
            boolean reports = saved.flags().contains(SavedTrip.Flag.REPORT_AWAITED);
            live = live.withDoubt(Doubt.Silent.from(
                    nowS, saved.silentFromM().getAsDouble(), version -> Double.POSITIVE_INFINITY, reports, live));
        }
        trips.restore(saved.vehicleId(), saved.secret(), routed, live, history(saved));
    }

    private static @Nullable Doubt strayed(SavedTrip.@Nullable Strayed saved, @Nullable Plan driven, double nowS) {
        if (saved == null || driven == null) {
            return null;
        }
        double lastM = Math.nextDown(driven.route().lengthM());
        Plan nearest = Stopping.from(driven, new State(nowS, Math.min(saved.fromM(), lastM), 0), 1);
        Plan furthest = Stopping.from(driven, new State(nowS, Math.min(saved.toM(), lastM), 0), 1);
        return new Doubt.Strayed(saved.version(), nearest.orAsFarAs(furthest.trajectory()));
    }

    private static TripState state(@Nullable Plan driven, Set<SavedTrip.Flag> flags) {
        TripState state;
        if (driven == null) {
            state = new TripState.AtOrigin(0);
        } else if (flags.contains(SavedTrip.Flag.ARRIVED) && !driven.isHolding()) {
            state = new TripState.Arrived(driven, flags.contains(SavedTrip.Flag.HALTED_ON_ROAD));
        } else if (flags.contains(SavedTrip.Flag.MUST_STAND)) {
            state = new TripState.OffPlan(driven);
        } else {
            state = TripState.onPlan(driven, flags.contains(SavedTrip.Flag.HALTED_ON_ROAD));
        }
        return state.brokenIf(flags.contains(SavedTrip.Flag.BROKEN));
    }

    private @Nullable Handover handover(SavedTrip.@Nullable Offered saved, RoutedTrip routed) {
        if (saved == null) {
            return null;
        }
        return new Handover.Sent(trips.offer(
                        routed,
                        plan(saved.motion(), routed),
                        saved.version(),
                        saved.replacesVersion(),
                        saved.haltNumber(),
                        saved.effectiveS())
                .rebasedIf(saved.rebased()));
    }

    private @Nullable OpenOrder order(SavedTrip.@Nullable Order saved, RoutedTrip routed) {
        if (saved == null) {
            return null;
        }
        OpenOrder order = new OpenOrder(
                saved.number(), saved.reason(), saved.detail(), saved.danger(), saved.everSent(), Map.of());
        for (SavedTrip.Cut cut : saved.cuts()) {
            order = order.withCut(
                    cut.version(),
                    cut.obeyed() == null
                            ? new OpenOrder.OffRoad(cut.limitM())
                            : new OpenOrder.Brakes(cut.limitM(), plan(cut.obeyed(), routed)));
        }
        return order;
    }

    private static TripHistory history(SavedTrip saved) {
        SavedTrip.Numbers numbers = saved.numbers();
        return new TripHistory(
                numbers.lastVersionSent(),
                numbers.haltNumber(),
                numbers.haltedOnVersion(),
                numbers.orderNumber(),
                numbers.redirectNumber(),
                saved.flags().contains(SavedTrip.Flag.WARNED),
                saved.flags().contains(SavedTrip.Flag.MISSED_ORDER),
                saved.flags().contains(SavedTrip.Flag.ABANDONED),
                saved.clashedS());
    }

    private Plan plan(SavedTrip.Motion motion, RoutedTrip routed) {
        return router.planOf(
                routed, motion.route(), motion.trajectory(routed.itinerary().vehicle()));
    }
}
