package dev.interlace.server.timetable;

import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.Build;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;
import java.util.Optional;

/** Checks that a plan can be driven, from its arcs and path alone, trusting nothing that the planner worked out. */
public final class PlanCheck {
    private static final double ROUNDING = 1e-4;

    private PlanCheck() {}

    /** What is wrong with the plan, if anything. Clashes are the timetable's to find. */
    public static Optional<String> fault(Plan plan) {
        return fault(plan, plan.departureS());
    }

    /** The same for a plan that takes over at that instant. Before it, the vehicle may have braked for an order. */
    public static Optional<String> fault(Plan plan, double fromS) {
        Trajectory trajectory = plan.trajectory();
        Build build = trajectory.vehicle().build();
        SteeringCheck steering = build == null ? null : new SteeringCheck(plan.route(), trajectory, build);
        Optional<String> pathFault = steering == null ? Optional.empty() : steering.pathFault();
        if (pathFault.isPresent()) {
            return pathFault;
        }
        for (int i = 0; i < trajectory.size(); i++) {
            boolean past = trajectory.arcEndS(i) <= fromS;
            Optional<String> fault = arcFault(trajectory, i, past);
            if (speeds(plan.route(), trajectory, i)) {
                fault = Optional.of("it is too fast");
            } else if (steering != null && !past && steering.jerks(i)) {
                fault = Optional.of("its jerk is out of limits");
            }
            if (fault.isPresent()) {
                return Optional.of(fault.get() + " on " + trajectory.arc(i));
            }
        }
        if (plan.isHolding()
                ? !trajectory.lastArc().isStandstill()
                : !near(
                        trajectory.stateAt(plan.arrivalS()).positionM(),
                        plan.route().lengthM())) {
            return Optional.of("it does not end at the end of its route");
        }
        for (Track track : plan.route().tracks()) {
            if (!track.permissions().allows(trajectory.vehicle().vehicleClass())) {
                return Optional.of("it may not use " + track);
            }
        }
        return Optional.empty();
    }

    /** Whether a vehicle could not tell the plans apart until that instant. */
    public static boolean agreeUntil(Plan old, Plan replacement, double timeS) {
        if (timeS <= old.departureS() && timeS <= replacement.departureS()) {
            return true;
        }
        State expected = old.trajectory().stateAt(timeS);
        State found = replacement.trajectory().stateAt(timeS);
        return old.departureS() == replacement.departureS()
                && near(expected.positionM(), found.positionM())
                && near(expected.speedMps(), found.speedMps())
                && (!old.route().isSteered()
                        || near(accelerationBefore(old, timeS), accelerationBefore(replacement, timeS)))
                && old.route().agreesUntil(replacement.route(), expected.positionM());
    }

    private static double accelerationBefore(Plan plan, double timeS) {
        Trajectory trajectory = plan.trajectory();
        return trajectory.arc(trajectory.indexAt(Math.nextDown(timeS))).accelerationAt(timeS);
    }

    private static Optional<String> arcFault(Trajectory trajectory, int index, boolean past) {
        Vehicle vehicle = trajectory.vehicle();
        Arc arc = trajectory.arc(index);
        double endS = trajectory.arcEndS(index);
        if (!(endS >= arc.timeS() && Double.isFinite(arc.positionAt(endS)))) {
            return Optional.of("time runs backwards or a number is not finite");
        }
        double brakingMps2 = past ? vehicle.emergencyDecelerationMps2() : vehicle.decelerationMps2();
        if (!arc.staysWithin(-brakingMps2 - ROUNDING, vehicle.accelerationMps2() + ROUNDING, endS)) {
            return Optional.of("acceleration is out of limits");
        }
        if (arc.minSpeedMps(arc.timeS(), endS) < -ROUNDING) {
            return Optional.of("it reverses");
        }
        if (index + 1 < trajectory.size()) {
            Arc next = trajectory.arc(index + 1);
            if (!near(arc.positionAt(endS), next.positionM()) || !near(arc.speedAt(endS), next.speedMps())) {
                return Optional.of("position or speed jumps");
            }
        }
        return Optional.empty();
    }

    /**
     * Whether an arc breaks the vehicle's top speed, the limit of a track under it, or what its build allows in a bend.
     */
    public static boolean speeds(Route route, Trajectory trajectory, int index) {
        Arc arc = trajectory.arc(index);
        double endS = trajectory.arcEndS(index);
        int lastTrack = route.indexAt(arc.positionAt(endS));
        for (int track = route.indexAt(arc.positionM()); track <= lastTrack; track++) {
            double fromS = Math.max(arc.timeS(), trajectory.passTimeS(route.startM(track)));
            double toS = Math.min(endS, trajectory.passTimeS(route.endM(track)));
            double limitMps = Math.min(trajectory.vehicle().maxSpeedMps(), route.speedLimitMps(track));
            if (toS > fromS && arc.maxSpeedMps(fromS, toS) > limitMps + ROUNDING) {
                return true;
            }
        }
        Build build = trajectory.vehicle().build();
        return build != null && new SteeringCheck(route, trajectory, build).cornersTooFast(index);
    }

    private static boolean near(double a, double b) {
        return Math.abs(a - b) <= ROUNDING;
    }
}
