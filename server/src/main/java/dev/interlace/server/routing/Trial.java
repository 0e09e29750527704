package dev.interlace.server.routing;

import dev.interlace.server.coordination.PlanStart;
import dev.interlace.server.coordination.Precedence;
import dev.interlace.server.coordination.Proposal;
import dev.interlace.server.coordination.StepBudget;
import dev.interlace.server.coordination.TrajectoryPlanner;
import dev.interlace.server.motion.Spacing.Shortfall;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.timetable.Clash;
import dev.interlace.server.timetable.Course;
import dev.interlace.server.timetable.Overlay;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.TimetableView;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Puts one vehicle on one course and predicts the change in total travel time: the paper's Algorithm 3.
 *
 * <p>As there, whoever gets to a conflict first goes first, unless the other has the higher priority.
 * Unlike there, only the vehicles that this displaces are
 * planned again, earliest first, and they may displace others up to a bound, past which they yield. Each plans around
 * both the old and the new plans of those before it. The new plans go on an {@link Overlay}.
 */
final class Trial {
    private static final int MAX_DISPLACED = 5;

    /** Attempts, each leaving alone one more vehicle that turned out unable to give way. */
    private static final int MAX_ATTEMPTS = 3;

    /** Nobody is ever pushed to arrive this much later than the best that it was promised. */
    static final double MAX_PUSH_BACK_S = 30;

    /**
     * A displaced vehicle keeps its plan until this long before the clash, which leaves room for a stop and a run-up.
     */
    private static final double LOOK_BACK_S = 12;

    private record Displaced(RoutedTrip trip, double clashS) {}

    private final TimetableView timetable;
    private final TrajectoryPlanner planner;
    private final Map<Long, RoutedTrip> trips;
    private final double nowS;
    private final StepBudget effort;
    private final Set<Long> unableToYield = new HashSet<>();
    private final List<Move> moves = new ArrayList<>();
    private final PriorityQueue<Displaced> waiting = new PriorityQueue<>(Comparator.comparingDouble(Displaced::clashS)
            .thenComparingLong(d -> d.trip().key()));
    private final Map<Long, Displaced> waitingByKey = new HashMap<>();
    private final Set<Long> movedKeys = new HashSet<>();
    private final Map<RoutedTrip, PlanStart> givenStarts = new HashMap<>();
    private double costS;

    Trial(
            TimetableView timetable,
            TrajectoryPlanner planner,
            Map<Long, RoutedTrip> trips,
            double nowS,
            StepBudget effort) {
        this.effort = effort;
        this.timetable = timetable;
        this.planner = planner;
        this.trips = trips;
        this.nowS = nowS;
    }

    /** The trial in which nobody is displaced. Null unless it costs less than {@code maxCostS}. */
    @Nullable
    Change yielding(RoutedTrip trip, Course course, double effectiveS, double maxCostS) {
        Proposal proposal = propose(planner, trip, course, effectiveS, Precedence.YIELD, trip.latestArrivalS(maxCostS));
        if (proposal == null) {
            return null;
        }
        Plan plan = proposal.plan();
        return new Change(List.of(move(trip, plan, effectiveS)), trip.costS(plan));
    }

    /** The trial in order of entry. Null unless it costs less than {@code maxCostS}. */
    @Nullable
    Change inEntryOrder(RoutedTrip trip, Course course, double effectiveS, double maxCostS) {
        unableToYield.clear();
        for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
            try {
                if (!plan(planner, trip, course, effectiveS, trip.latestArrivalS(maxCostS))) {
                    return null;
                }
                RoutedTrip stuck = planDisplaced(maxCostS);
                if (stuck == null) {
                    return new Change(List.copyOf(moves), costS);
                }
                unableToYield.add(stuck.key());
            } finally {
                reset();
            }
        }
        return null;
    }

    /** The trial in order of entry, at any cost, for a vehicle that need not start from its plan. */
    @Nullable
    Change startingFrom(PlanStart start, RoutedTrip trip, Course course, double effectiveS) {
        givenStarts.put(trip, start);
        return inEntryOrder(trip, course, effectiveS, Double.POSITIVE_INFINITY);
    }

    /** Returns the first vehicle that cannot give way within the cost, or null if all can. */
    private @Nullable RoutedTrip planDisplaced(double maxCostS) {
        Overlay withMoves = timetable.overlay();
        TrajectoryPlanner aroundMoves = planner.against(withMoves);
        while (!waiting.isEmpty()) {
            withMoves.add(moves.get(moves.size() - 1).plan(), nowS);
            Displaced next = waiting.remove();
            RoutedTrip trip = next.trip();
            waitingByKey.remove(trip.key());
            double latestS = Math.min(trip.latestArrivalS(maxCostS - costS), trip.bestPromiseS() + MAX_PUSH_BACK_S);
            if (!plan(
                    aroundMoves,
                    trip,
                    Objects.requireNonNull(trip.plan()).course(),
                    Math.max(trip.frozenUntilS(nowS), next.clashS() - LOOK_BACK_S),
                    latestS)) {
                return trip;
            }
        }
        return null;
    }

    private boolean plan(
            TrajectoryPlanner using, RoutedTrip trip, Course course, double effectiveS, double latestArrivalS) {
        movedKeys.add(trip.key());
        Proposal proposal = propose(
                using,
                trip,
                course,
                effectiveS,
                (clash, displaced) -> displaces(trip, clash, displaced),
                latestArrivalS);
        if (proposal == null) {
            return false;
        }
        moves.add(move(trip, proposal.plan(), effectiveS));
        costS += trip.costS(proposal.plan());
        for (Clash clash : proposal.displaced()) {
            RoutedTrip other =
                    Objects.requireNonNull(trips.get(clash.theirs().plan().tripKey()));
            Displaced displaced = new Displaced(
                    other, clash.theirs().blocksFromS(clash.conflict().otherFromM()));
            Displaced known = waitingByKey.get(other.key());
            if (known == null || displaced.clashS() < known.clashS()) {
                waiting.remove(known);
                waiting.add(displaced);
                waitingByKey.put(other.key(), displaced);
            }
        }
        return true;
    }

    private @Nullable Proposal propose(
            TrajectoryPlanner using,
            RoutedTrip trip,
            Course course,
            double effectiveS,
            Precedence precedence,
            double latestArrivalS) {
        PlanStart start = givenStarts.containsKey(trip) ? givenStarts.get(trip) : trip.startOn(course, effectiveS);
        Proposal proposal =
                start == null ? null : using.plan(trip.key(), course, start, precedence, latestArrivalS, effort);
        return proposal != null && using.isFixedPartClear(proposal, nowS, effectiveS) ? proposal : null;
    }

    /** For a vehicle off the road, nothing happens until one of its two plans departs. */
    private static Move move(RoutedTrip trip, Plan plan, double effectiveS) {
        Plan old = trip.plan();
        double firstDepartureS = Math.min(plan.departureS(), old == null ? Double.MAX_VALUE : old.departureS());
        return new Move(trip, plan, Math.max(effectiveS, firstDepartureS));
    }

    private boolean displaces(RoutedTrip trip, Clash clash, Set<Long> alreadyDisplaced) {
        long key = clash.theirs().plan().tripKey();
        RoutedTrip other = trips.get(key);
        if (other == null || !other.isMovable(nowS) || movedKeys.contains(key) || unableToYield.contains(key)) {
            return false;
        }
        boolean hasRoom = moves.size() + waitingByKey.size() + alreadyDisplaced.size() < MAX_DISPLACED;
        return (hasRoom || waitingByKey.containsKey(key))
                && (clash.amFirst() || trip.priority() > other.priority())
                && couldBrakeFor(other, clash);
    }

    /** Whether full braking from its commit lead on would keep the other vehicle back for long enough. */
    private boolean couldBrakeFor(RoutedTrip other, Clash clash) {
        double frozenUntilS = other.frozenUntilS(nowS);
        Plan driving = other.planOnRoadAt(frozenUntilS);
        if (driving == null) {
            return true;
        }
        Shortfall shortfall = clash.theirShortfall();
        double reachS = driving.trajectory().reachTimeS(shortfall.positionM());
        Vehicle vehicle = other.itinerary().vehicle();
        State state = driving.trajectory().commandStateAt(frozenUntilS);
        // Under full braking the reach advances until the speed has fallen to deceleration * reactionTime.
        double advanceMps = Math.max(0, state.speedMps() - vehicle.decelerationMps2() * vehicle.reactionTimeS());
        double leftS = Math.max(0, reachS + shortfall.earlyS() - frozenUntilS - vehicle.smoothingS() / 2);
        double brakingS = Math.min(leftS, advanceMps / vehicle.decelerationMps2());
        double advanceM = brakingS * (advanceMps - vehicle.decelerationMps2() * brakingS / 2);
        return reachS > frozenUntilS
                && state.positionM() + vehicle.reachM(state.speedMps()) + advanceM < shortfall.positionM();
    }

    private void reset() {
        moves.clear();
        waiting.clear();
        waitingByKey.clear();
        movedKeys.clear();
        costS = 0;
    }
}
