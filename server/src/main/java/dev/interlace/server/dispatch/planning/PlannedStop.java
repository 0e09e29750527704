package dev.interlace.server.dispatch.planning;

import dev.interlace.server.coordination.Stopping;
import dev.interlace.server.dispatch.incident.StopOrders;
import dev.interlace.server.dispatch.link.StopOrder;
import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.routing.Change;
import dev.interlace.server.routing.Move;
import dev.interlace.server.routing.StandingPlaces;
import dev.interlace.server.timetable.Clash;
import dev.interlace.server.timetable.Overlay;
import dev.interlace.server.timetable.Plan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * One try at stopping a vehicle where nothing forces it to, as before a closed edge. Such a stop must never be a danger
 * to one that does not hear of it. So it is an ordinary change, by make before break: those behind get holding plans
 * too, and accept first.
 */
final class PlannedStop {
    private final PlanningContext context;
    private final Overlay timetable;
    private final double nowS;
    private final String cause;
    private final List<Move> moves = new ArrayList<>();

    /** The old and new plans of those moved so far, which later ones must keep clear of. */
    private final Set<Plan> fixed = new HashSet<>();

    /** Those yet to be moved, with when each gets to its first clash. */
    private final Map<ActiveTrip, Double> behind = new LinkedHashMap<>();

    private PlannedStop(PlanningContext context, double nowS, String cause) {
        this.context = context;
        this.timetable = context.timetable().overlay();
        this.nowS = nowS;
        this.cause = cause;
    }

    /** Tries to make a vehicle stop at or before the limit. False if somebody cannot be stopped for it just now. */
    static boolean begin(PlanningContext context, ActiveTrip trip, double limitM, double nowS, double effectiveS) {
        PlannedStop stop = new PlannedStop(context, nowS, StopOrders.inTheWay(trip));
        boolean possible = stop.add(trip, limitM, effectiveS) && stop.stopAllBehind();
        if (possible) {
            context.handovers().begin(new Change(List.copyOf(stop.moves), 0), nowS);
        }
        return possible;
    }

    private boolean stopAllBehind() {
        while (!behind.isEmpty()) {
            ActiveTrip next = Collections.min(behind.entrySet(), Map.Entry.comparingByValue())
                    .getKey();
            behind.remove(next);
            if (!stopBehind(next)) {
                return false;
            }
        }
        return true;
    }

    private boolean stopBehind(ActiveTrip trip) {
        Plan plan = Objects.requireNonNull(trip.plan());
        double effectiveS = trip.routed().frozenUntilS(nowS);
        OptionalDouble furthestM =
                Stopping.PLANNED.furthestLimitM(plan, effectiveS, Double.POSITIVE_INFINITY, this::isClear);
        if (furthestM.isEmpty()) {
            return false;
        }
        double limitM = new StandingPlaces(timetable)
                .placeToStandM(Stopping.PLANNED, plan, furthestM.getAsDouble(), effectiveS);
        return add(trip, limitM, effectiveS);
    }

    private boolean isClear(Plan plan) {
        return timetable.clashes(plan, nowS).stream()
                .noneMatch(clash -> fixed.contains(clash.theirs().plan()));
    }

    private boolean add(ActiveTrip trip, double limitM, double effectiveS) {
        Plan old = Objects.requireNonNull(trip.plan());
        Plan stopped = Stopping.PLANNED.before(old, limitM, effectiveS);
        if (stopped.equals(old) || !stopped.isHolding() || !isClear(stopped)) {
            return false;
        }
        boolean possible = true;
        for (Clash clash : timetable.clashes(stopped, nowS)) {
            ActiveTrip other = context.trips().owning(clash.theirs().plan());
            possible &= canStop(other);
            behind.merge(other, clash.theirs().passTimeS(clash.conflict().otherFromM()), Math::min);
        }
        // The two are the same until the braking, which leaves that long for the answers.
        Trajectory command = stopped.trajectory().commandOrSelf();
        double brakingS = command.arc(Math.max(0, command.size() - 2)).timeS();
        timetable.add(stopped, nowS);
        moves.add(new Move(trip.routed(), stopped, Math.max(effectiveS, brakingS)));
        fixed.add(old);
        fixed.add(stopped);
        return possible;
    }

    /** One that has not left is asked to stay, and will be out of the way at a later try. */
    private boolean canStop(ActiveTrip trip) {
        Plan plan = trip.plan();
        if (plan == null
                || !trip.canTakePlan()
                || trip.live().doubt() != null
                || trip.state().isOffPlan()) {
            return false;
        }
        if (plan.departureS() >= trip.routed().frozenUntilS(nowS)) {
            context.orders().keepAtOrigin(trip, StopOrder.Reason.BLOCKED, cause);
            return false;
        }
        return true;
    }
}
