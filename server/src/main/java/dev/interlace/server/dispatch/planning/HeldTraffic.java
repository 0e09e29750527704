package dev.interlace.server.dispatch.planning;

import static java.util.Objects.requireNonNull;

import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.routing.Change;
import dev.interlace.server.routing.DiversionPlanner;
import dev.interlace.server.routing.DiversionPlanner.Advance;
import dev.interlace.server.routing.Obstacles;
import dev.interlace.server.routing.PassingOrder;
import dev.interlace.server.routing.PassingOrder.Fit;
import dev.interlace.server.routing.StandingPlaces;
import dev.interlace.server.timetable.Plan;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.Set;

/**
 * Decides when a held vehicle that cannot get to its destination should move a part of the way.
 *
 * <p>A vehicle waits for all that stand on the rest of its route. If nobody waits for itself, even through others,
 * then all get out one after another once the cause has gone, so a move must not block any that the vehicle waits for.
 * In a circle, moves keep to a {@link PassingOrder}. Only where there is none, or nobody has moved for long, may a
 * vehicle try what else it can.
 */
final class HeldTraffic {
    /** A held vehicle closes up if it gains this much, so that it stands in the queue and not in others' way. */
    private static final double CLOSING_UP_M = 15;

    /** In a circle, any gain makes room for the next. */
    private static final double CREEPING_M = 0.2;

    private static final double ANY_M = Double.POSITIVE_INFINITY;

    private final PlanningContext context;
    private final Blockages blockages;
    private final DiversionPlanner diversions;
    private final LockAvoidance locks;

    HeldTraffic(PlanningContext context) {
        this.context = context;
        this.locks = new LockAvoidance(context);
        this.blockages = context.blockages();
        this.diversions = context.router().diversions();
    }

    /** Gives a held vehicle a better place to stand, and says whether there was one. */
    boolean rearrange(ActiveTrip trip, double nowS, double effectiveS) {
        Plan held = trip.plan();
        if (held == null || !held.isHolding() || !blockages.of(trip).mayMove(nowS)) {
            return false;
        }
        Set<ActiveTrip> awaited = awaitedBy(trip, nowS);
        boolean inCircle = awaited.remove(trip);
        Blockage blockage = blockages.of(trip);
        blockage.setLocked(inCircle
                && blockage.hasLasted()
                && awaited.stream().allMatch(other -> blockages.of(other).hasLasted()));
        boolean mayCloseCircle = blockage.isFirstLookAt(held) || (inCircle && nowS < held.standsS());
        if (mayCloseCircle && locks.stopShortOfLock(trip)) {
            return true;
        }
        List<Plan> all = holdingPlansOf(awaited);
        boolean moved = (inCircle && stopClearOf(all, trip, nowS, effectiveS))
                || (allStand(awaited, nowS) && moveUp(trip, nowS, effectiveS, inCircle, all));
        if (moved) {
            blockage.moved(nowS);
        }
        return moved;
    }

    private static List<Plan> holdingPlansOf(Set<ActiveTrip> trips) {
        return trips.stream()
                .map(ActiveTrip::plan)
                .filter(plan -> plan != null && plan.isHolding())
                .toList();
    }

    /** If it has not got to its place yet, stopping sooner may undo the circle. */
    private boolean stopClearOf(List<Plan> awaited, ActiveTrip trip, double nowS, double effectiveS) {
        Plan held = requireNonNull(trip.plan());
        OptionalDouble soonerM =
                new StandingPlaces(context.timetable()).limitClearOf(awaited, held, held.endM(), effectiveS);
        return soonerM.isPresent() && PlannedStop.begin(context, trip, soonerM.getAsDouble(), nowS, effectiveS);
    }

    /** Moving up gives away room for good, so it waits until it is certain where the others stand. */
    private static boolean allStand(Set<ActiveTrip> trips, double nowS) {
        return trips.stream().allMatch(trip -> {
            Plan plan = trip.plan();
            return trip.live().isCertain() && plan != null && plan.isHolding() && plan.standsS() <= nowS;
        });
    }

    private boolean moveUp(ActiveTrip trip, double nowS, double effectiveS, boolean inCircle, List<Plan> all) {
        for (Advance advance : inCircle ? inCircle(trip, all) : List.of(new Advance(CLOSING_UP_M, ANY_M, false, all))) {
            Change change = diversions.moveUp(trip.routed(), nowS, effectiveS, advance);
            if (change != null) {
                blockages.of(trip).gainedGround();
                context.handovers().begin(change, nowS);
                return true;
            }
        }
        return false;
    }

    /** The terms to try in turn, for a vehicle that waits for itself. */
    private List<Advance> inCircle(ActiveTrip trip, List<Plan> awaited) {
        Optional<Circle> circle = Circle.through(trip, context, LockAvoidance.AS_PLANNED);
        List<Advance> advances = new ArrayList<>();
        circle.flatMap(found -> inOrder(trip, found, Fit.ROOMY).or(() -> inOrder(trip, found, Fit.TIGHT)))
                .ifPresent(advances::add);
        // An order that waits for a road to open is not to be spoilt meanwhile.
        boolean mustKeepOrder =
                !advances.isEmpty() && circle.orElseThrow().members().stream().anyMatch(this::waitsForRoad);
        if (advances.isEmpty()) {
            advances.add(new Advance(CREEPING_M, ANY_M, true, awaited));
        }
        if (blockages.isLocked(trip) && !mustKeepOrder) {
            advances.add(new Advance(CREEPING_M, ANY_M, true, List.of()));
        }
        return advances;
    }

    private boolean waitsForRoad(ActiveTrip trip) {
        Obstacles known = blockages.of(trip).obstacles();
        return known != null && known.barrier() != null;
    }

    private static Optional<Advance> inOrder(ActiveTrip trip, Circle circle, Fit fit) {
        return circle.passingOrder(LockAvoidance.AS_PLANNED, fit)
                .map(order ->
                        new Advance(CREEPING_M, order.furthestM(circle.members().indexOf(trip)), true, List.of()));
    }

    /** Those that stand on its route, those that stand on theirs, and so on. */
    private Set<ActiveTrip> awaitedBy(ActiveTrip start, double nowS) {
        Set<ActiveTrip> awaited = new LinkedHashSet<>();
        Queue<Long> unvisited = new ArrayDeque<>(ahead(start, nowS));
        for (Long key = unvisited.poll(); key != null; key = unvisited.poll()) {
            ActiveTrip other = context.trips().withKey(key);
            if (other != null && awaited.add(other)) {
                unvisited.addAll(ahead(other, nowS));
            }
        }
        return awaited;
    }

    /** As of its last try. One that is not being tried, such as a broken one, is looked at now. */
    private Set<Long> ahead(ActiveTrip trip, double nowS) {
        Obstacles known = blockages.of(trip).obstacles();
        return (known != null ? known : diversions.obstacles(trip.routed(), nowS)).ahead();
    }
}
