package dev.interlace.server.coordination;

import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;
import dev.interlace.server.timetable.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;

/**
 * Cuts a plan short by full braking, so that it ends in a standstill: a holding plan. Such a plan is nowhere earlier
 * than the one that it comes from, so a vehicle can change to it without waiting for anybody.
 */
public final class Stopping {
    private static final double ON_PLAN = 0.01;
    private static final double PRECISION_S = 1e-6;
    private static final double PRECISION_M = 0.05;

    /** Room left before an intersection, for the tracking error and for what swings out of it. */
    public static final double BEFORE_INTERSECTION_M = 2;

    /** The furthest that a stop is moved back to keep an intersection clear. */
    private static final double MAX_MOVE_BACK_M = 100;

    private Stopping() {}

    public static boolean isOnPlan(Plan plan, State state) {
        State planned = plan.trajectory().stateAt(state.timeS());
        return state.timeS() >= plan.departureS()
                && Math.abs(planned.positionM() - state.positionM()) <= ON_PLAN
                && Math.abs(planned.speedMps() - state.speedMps()) <= ON_PLAN;
    }

    /** The plan until an instant, then full braking. If that runs past the route's end, the vehicle arrives. */
    public static Plan at(Plan plan, double timeS) {
        if (timeS >= plan.arrivalS()) {
            return plan;
        }
        return braking(
                plan, plan.trajectory().arcsBefore(timeS), plan.trajectory().stateAt(timeS));
    }

    /** Full braking along the plan's route from a state that need not be on the plan. */
    public static Plan from(Plan plan, State state) {
        return braking(plan, new ArrayList<>(), state);
    }

    private static Plan braking(Plan plan, List<Arc> arcs, State state) {
        Vehicle vehicle = plan.trajectory().vehicle();
        double standM = state.positionM() + vehicle.brakingDistanceM(state.speedMps());
        double standS = state.timeS() + state.speedMps() / vehicle.decelerationMps2();
        if (standS > state.timeS()) {
            arcs.add(Arc.from(state, -vehicle.decelerationMps2()));
            if (standM > plan.route().lengthM()) {
                return plan.with(Trajectory.until(vehicle, arcs, plan.route().lengthM()));
            }
        }
        if (arcs.isEmpty() || !arcs.get(arcs.size() - 1).isStandstill()) {
            arcs.add(new Arc(standS, standM, 0, 0, 0));
        }
        return plan.with(new Trajectory(vehicle, arcs, Trajectory.FOR_EVER_S));
    }

    /** A holding plan from when the vehicle stands. It then blocks its body alone. */
    public static Plan parked(Plan holding) {
        Trajectory trajectory = holding.trajectory();
        return holding.with(new Trajectory(trajectory.vehicle(), List.of(trajectory.lastArc()), Trajectory.FOR_EVER_S));
    }

    /** Where the front would stand after full braking from that instant. It never falls along a plan. */
    public static double standM(Plan plan, double timeS) {
        State state = plan.trajectory().stateAt(timeS);
        return state.positionM() + plan.trajectory().vehicle().brakingDistanceM(state.speedMps());
    }

    /** Brakes as late as possible, but not before {@code earliestS}, to stand at or before the limit. */
    public static Plan before(Plan plan, double limitM, double earliestS) {
        double low = earliestS;
        double high = plan.isHolding() ? plan.trajectory().lastArc().timeS() : plan.arrivalS();
        if (high <= low || standM(plan, high) <= limitM) {
            return plan;
        }
        while (high - low > PRECISION_S) {
            double middle = (low + high) / 2;
            if (standM(plan, middle) <= limitM) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return at(plan, low);
    }

    /** The furthest limit up to {@code maxM} that makes the plan acceptable; empty if not even braking at once does. */
    public static OptionalDouble furthestLimitM(Plan plan, double earliestS, double maxM, Predicate<Plan> acceptable) {
        double low = standM(plan, earliestS);
        if (!acceptable.test(before(plan, low, earliestS))) {
            return OptionalDouble.empty();
        }
        double nearest = low;
        double high = Math.min(maxM, plan.route().lengthM());
        while (high - low > PRECISION_M) {
            double middle = (low + high) / 2;
            if (acceptable.test(before(plan, middle, earliestS))) {
                low = middle;
            } else {
                high = middle;
            }
        }
        // A little short, as the vehicle works the braking out again by itself.
        return OptionalDouble.of(Math.max(nearest, low - PRECISION_M));
    }

    /** The limit, moved back until the body is out of every intersection if braking allows, or else as it is. */
    public static double outsideIntersectionsM(Plan plan, double limitM, double earliestS) {
        Route route = plan.route();
        double lengthM = plan.trajectory().vehicle().lengthM() + BEFORE_INTERSECTION_M;
        double frontM = limitM;
        for (int i = route.indexAt(limitM + BEFORE_INTERSECTION_M); i >= 0 && route.endM(i) > frontM - lengthM; i--) {
            if (route.track(i).kind() == Track.Kind.CROSSING) {
                frontM = Math.min(frontM, route.startM(i) - BEFORE_INTERSECTION_M);
            }
        }
        return frontM >= Math.max(standM(plan, earliestS), limitM - MAX_MOVE_BACK_M) ? frontM : limitM;
    }
}
