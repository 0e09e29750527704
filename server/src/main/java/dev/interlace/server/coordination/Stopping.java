package dev.interlace.server.coordination;

import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.Smoothing;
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
 * than the one that it comes from, so a vehicle can change to it without waiting for anybody. For an ideal vehicle the
 * two ways of stopping are the same.
 */
public enum Stopping {
    /** As a vehicle obeys an order: with no limit on jerk, and by emergency braking if nothing less will do. */
    ORDERED,

    /** As a new plan may ask it to, within all its limits. */
    PLANNED;

    private static final double PRECISION_S = 1e-6;
    private static final double PRECISION_M = 0.05;

    /** Room left before an intersection, for the tracking error and for what swings out of it. */
    public static final double BEFORE_INTERSECTION_M = 2;

    /** The furthest that a stop is moved back to keep an intersection clear. */
    private static final double MAX_MOVE_BACK_M = 100;

    /** Whether both position and speed are within a tolerance of the plan's. */
    public static boolean isOnPlan(Plan plan, State state, double tolerance) {
        State planned = plan.trajectory().stateAt(state.timeS());
        return state.timeS() >= plan.departureS()
                && Math.abs(planned.positionM() - state.positionM()) <= tolerance
                && Math.abs(planned.speedMps() - state.speedMps()) <= tolerance;
    }

    /** The plan until an instant, then braking at that rate. If that runs past the route's end, the vehicle arrives. */
    public static Plan at(Plan plan, double timeS, double rateMps2) {
        if (timeS >= plan.arrivalS()) {
            return plan;
        }
        Trajectory trajectory = plan.trajectory();
        Trajectory command = trajectory.command();
        Trajectory braking = braking(plan, trajectory.arcsBefore(timeS), trajectory.stateAt(timeS), rateMps2);
        return plan.with(braking.commandedBy(command == null ? null : command.until(timeS)));
    }

    /** Braking along the plan's route from a state that need not be on the plan. */
    public static Plan from(Plan plan, State state, double rateMps2) {
        return plan.with(braking(plan, new ArrayList<>(), state, rateMps2));
    }

    private static Trajectory braking(Plan plan, List<Arc> arcs, State state, double rateMps2) {
        Vehicle vehicle = plan.trajectory().vehicle();
        addBraking(arcs, state, rateMps2);
        Arc standing = arcs.get(arcs.size() - 1);
        return standing.timeS() > state.timeS()
                        && standing.positionM() > plan.route().lengthM()
                ? Trajectory.until(
                        vehicle, arcs.subList(0, arcs.size() - 1), plan.route().lengthM())
                : new Trajectory(vehicle, arcs, Trajectory.FOR_EVER_S);
    }

    private static void addBraking(List<Arc> arcs, State state, double rateMps2) {
        double standS = state.timeS() + state.speedMps() / rateMps2;
        if (standS > state.timeS()) {
            arcs.add(Arc.from(state, -rateMps2));
        }
        if (arcs.isEmpty() || !arcs.get(arcs.size() - 1).isStandstill()) {
            arcs.add(new Arc(standS, standM(state, rateMps2), 0, 0, 0));
        }
    }

    private static double standM(State state, double rateMps2) {
        return state.positionM() + state.speedMps() * state.speedMps() / (2 * rateMps2);
    }

    /** A holding plan from when the vehicle stands. It then blocks its body alone. */
    public static Plan parked(Plan holding) {
        Trajectory trajectory = holding.trajectory();
        return holding.with(new Trajectory(trajectory.vehicle(), List.of(trajectory.lastArc()), Trajectory.FOR_EVER_S));
    }

    /** Where the front would stand after braking at the comfortable rate from that instant. */
    public double standM(Plan plan, double timeS) {
        Trajectory trajectory = plan.trajectory();
        State state = this == PLANNED ? trajectory.commandStateAt(timeS) : trajectory.stateAt(timeS);
        double standM = standM(state, trajectory.vehicle().decelerationMps2());
        // A vehicle that an order has made brake harder, or sooner than a command could, stands short of that.
        return plan.isHolding() && plan.route().isSteered()
                ? Math.min(standM, trajectory.lastArc().positionM())
                : standM;
    }

    /** The same with the hardest braking that this way of stopping may use. */
    public double soonestStandM(Plan plan, double timeS) {
        Trajectory trajectory = plan.trajectory();
        double emergencyM =
                standM(trajectory.stateAt(timeS), trajectory.vehicle().emergencyDecelerationMps2());
        return this == ORDERED ? emergencyM : standM(plan, timeS);
    }

    /** False if the plan keeps the limit as it is, or is over by {@code earliestS}. */
    public boolean brakesFor(Plan plan, double limitM, double earliestS) {
        return lastMotionS(plan) > earliestS && standM(plan, lastMotionS(plan)) > limitM;
    }

    private static double lastMotionS(Plan plan) {
        return plan.isHolding() ? plan.trajectory().lastArc().timeS() : plan.arrivalS();
    }

    /** Brakes as late as possible, but not before {@code earliestS}, to stand at or before the limit. */
    public Plan before(Plan plan, double limitM, double earliestS) {
        if (!brakesFor(plan, limitM, earliestS)) {
            return plan;
        }
        double low = earliestS;
        double high = lastMotionS(plan);
        // During emergency braking the place where it would stand moves back, so a later instant may seem to do.
        boolean inTime = standM(plan, low) <= limitM;
        while (inTime && high - low > PRECISION_S) {
            double middle = (low + high) / 2;
            if (standM(plan, middle) <= limitM) {
                low = middle;
            } else {
                high = middle;
            }
        }
        if (this == PLANNED && plan.route().isSteered()) {
            return byCommand(plan, low);
        }
        return at(
                plan,
                low,
                low > earliestS ? plan.trajectory().vehicle().decelerationMps2() : rateMps2(plan, low, limitM));
    }

    /** The lowest rate, from the comfortable one to the emergency one, at which the vehicle stands by the limit. */
    private static double rateMps2(Plan plan, double timeS, double limitM) {
        Vehicle vehicle = plan.trajectory().vehicle();
        State state = plan.trajectory().stateAt(timeS);
        double roomM = limitM - state.positionM();
        double neededMps2 = roomM > 0 ? state.speedMps() * state.speedMps() / (2 * roomM) : Double.POSITIVE_INFINITY;
        return Math.max(gentlestMps2(plan, timeS), Math.min(neededMps2, vehicle.emergencyDecelerationMps2()));
    }

    /** The rate of a stop that begins at that instant and needs no more: a vehicle never eases an emergency braking. */
    public static double gentlestMps2(Plan plan, double timeS) {
        Trajectory trajectory = plan.trajectory();
        double underWayMps2 = -trajectory.arc(trajectory.indexAt(timeS)).accelerationAt(timeS);
        Vehicle vehicle = trajectory.vehicle();
        return Math.max(vehicle.decelerationMps2(), Math.min(underWayMps2, vehicle.emergencyDecelerationMps2()));
    }

    /** The plan itself if its command is to brake from that instant, but it would stand no sooner. */
    private static Plan byCommand(Plan plan, double fromS) {
        Trajectory trajectory = plan.trajectory();
        double timeS = Math.max(fromS, trajectory.startS());
        Trajectory command = trajectory.commandAt(timeS);
        if (command == null
                || (plan.isHolding()
                        && PLANNED.standM(plan, timeS) >= trajectory.lastArc().positionM())) {
            return plan;
        }
        List<Arc> arcs = command.arcsBefore(timeS);
        addBraking(arcs, command.stateAt(timeS), trajectory.vehicle().decelerationMps2());
        return plan.with(Smoothing.follow(
                trajectory.vehicle(),
                trajectory.arcsBefore(timeS),
                arcs,
                timeS,
                plan.route().lengthM()));
    }

    /** The furthest limit up to {@code maxM} that makes the plan acceptable; empty if not even braking at once does. */
    public OptionalDouble furthestLimitM(Plan plan, double earliestS, double maxM, Predicate<Plan> acceptable) {
        double low = soonestStandM(plan, earliestS);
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

    /**
     * The limit, moved back until the body is out of every intersection if braking allows, or else as it is. If it can,
     * a steered vehicle also stops before it has begun its next turn, so that it may yet go another way.
     */
    public double outsideIntersectionsM(Plan plan, double limitM, double earliestS) {
        double leastM = Math.max(standM(plan, earliestS), limitM - MAX_MOVE_BACK_M);
        double outsideM = outsideM(plan, limitM);
        double uncommittedM = outsideM(plan, forkBeforeTurnM(plan.route(), outsideM));
        return uncommittedM >= leastM ? uncommittedM : outsideM >= leastM ? outsideM : limitM;
    }

    private static double outsideM(Plan plan, double limitM) {
        Route route = plan.route();
        double lengthM = plan.trajectory().vehicle().lengthM() + BEFORE_INTERSECTION_M;
        double frontM = limitM;
        for (int i = route.indexAt(limitM + BEFORE_INTERSECTION_M); i >= 0 && route.endM(i) > frontM - lengthM; i--) {
            if (route.track(i).kind() == Track.Kind.CROSSING) {
                frontM = Math.min(frontM, route.startM(i) - BEFORE_INTERSECTION_M);
            }
        }
        return frontM;
    }

    /** The last fork, if a front bumper at that position is past it and no other comes before the next crossing. */
    private static double forkBeforeTurnM(Route route, double frontM) {
        int track = route.indexAt(frontM);
        int next = track;
        while (next < route.size()
                && route.forkM(next) < frontM
                && route.track(next).kind() != Track.Kind.CROSSING) {
            next++;
        }
        if (next == route.size() || route.forkM(next) >= frontM) {
            return frontM;
        }
        while (track > 0 && Double.isInfinite(route.forkM(track))) {
            track--;
        }
        return Math.min(frontM, Math.max(0, route.forkM(track)));
    }
}
