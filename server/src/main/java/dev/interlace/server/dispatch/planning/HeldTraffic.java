package dev.interlace.server.dispatch.planning;

import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.routing.Change;
import dev.interlace.server.routing.DiversionPlanner;
import dev.interlace.server.routing.DiversionPlanner.Advance;
import dev.interlace.server.routing.Obstacles;
import dev.interlace.server.routing.StandingPlaces;
import dev.interlace.server.timetable.Plan;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.Set;

/**
 * Decides when a held vehicle that cannot get to its destination should move a part of the way.
 *
 * <p>A vehicle waits for all that stand on the rest of its route. If nobody waits for itself, even through others,
 * then all get out one after another once the cause has gone. So a move must not block any that the vehicle waits for
 * sooner than it does already. Only where a circle has lasted, with no such move left, is any move allowed.
 */
final class HeldTraffic {
    /** A held vehicle closes up if it gains this much, so that it stands in the queue and not in others' way. */
    private static final double CLOSING_UP_M = 15;

    /** In a circle, any gain makes room for the next. */
    private static final double CREEPING_M = 0.2;

    private final PlanningContext context;
    private final Blockages blockages;
    private final DiversionPlanner diversions;

    HeldTraffic(PlanningContext context) {
        this.context = context;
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
        blockages
                .of(trip)
                .setLocked(inCircle
                        && blockages.of(trip).hasLasted()
                        && awaited.stream()
                                .allMatch(other -> blockages.of(other).hasLasted()));
        List<Plan> all = awaited.stream()
                .map(ActiveTrip::plan)
                .filter(plan -> plan != null && plan.isHolding())
                .toList();
        // If it has not got there yet, stopping sooner undoes the circle.
        OptionalDouble soonerM = inCircle
                ? new StandingPlaces(context.timetable())
                        .limitClearOf(all, held, held.trajectory().lastArc().positionM(), effectiveS)
                : OptionalDouble.empty();
        boolean moved =
                (soonerM.isPresent() && PlannedStop.begin(context, trip, soonerM.getAsDouble(), nowS, effectiveS))
                        || (allStand(awaited, nowS) && moveUp(trip, nowS, effectiveS, inCircle, all));
        if (moved) {
            blockages.of(trip).moved(nowS);
        }
        return moved;
    }

    /** Moving up gives away room for good, so it waits until it is certain where the others stand. */
    private static boolean allStand(Set<ActiveTrip> trips, double nowS) {
        return trips.stream().allMatch(trip -> {
            Plan plan = trip.plan();
            return trip.live().isCertain() && plan != null && plan.isHolding() && plan.standsS() <= nowS;
        });
    }

    private boolean moveUp(ActiveTrip trip, double nowS, double effectiveS, boolean inCircle, List<Plan> all) {
        List<Advance> advances =
                new ArrayList<>(List.of(new Advance(inCircle ? CREEPING_M : CLOSING_UP_M, inCircle, all)));
        if (blockages.isLocked(trip)) {
            advances.add(new Advance(CREEPING_M, true, List.of()));
        }
        for (Advance advance : advances) {
            Change change = diversions.moveUp(trip.routed(), nowS, effectiveS, advance);
            if (change != null) {
                blockages.of(trip).gainedGround();
                context.handovers().begin(change, nowS);
                return true;
            }
        }
        return false;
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
