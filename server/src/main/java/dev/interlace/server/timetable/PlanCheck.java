package dev.interlace.server.timetable;

import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;
import java.util.Optional;

/** Checks that a plan can be driven, from its arcs and tracks alone, trusting nothing that the planner worked out. */
public final class PlanCheck {
    private static final double ROUNDING = 1e-4;

    private PlanCheck() {}

    /** What is wrong with the plan, if anything. Clashes are the timetable's to find. */
    public static Optional<String> fault(Plan plan) {
        Trajectory trajectory = plan.trajectory();
        for (int i = 0; i < trajectory.size(); i++) {
            Optional<String> fault =
                    speeds(plan.route(), trajectory, i) ? Optional.of("it is too fast") : arcFault(trajectory, i);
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
        int tracks = old.trackAt(timeS) + 1;
        return old.departureS() == replacement.departureS()
                && near(expected.positionM(), found.positionM())
                && near(expected.speedMps(), found.speedMps())
                && tracks <= replacement.route().size()
                && old.route()
                        .tracks()
                        .subList(0, tracks)
                        .equals(replacement.route().tracks().subList(0, tracks));
    }

    private static Optional<String> arcFault(Trajectory trajectory, int index) {
        Vehicle vehicle = trajectory.vehicle();
        Arc arc = trajectory.arc(index);
        double endS = trajectory.arcEndS(index);
        if (!(endS >= arc.timeS() && Double.isFinite(arc.positionAt(endS)))) {
            return Optional.of("time runs backwards or a number is not finite");
        }
        if (!arc.staysWithin(-vehicle.decelerationMps2() - ROUNDING, vehicle.accelerationMps2() + ROUNDING, endS)) {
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

    /** Whether an arc breaks the vehicle's top speed or the limit of a track under it. */
    public static boolean speeds(Route route, Trajectory trajectory, int index) {
        Arc arc = trajectory.arc(index);
        double endS = trajectory.arcEndS(index);
        int lastTrack = route.indexAt(arc.positionAt(endS));
        for (int track = route.indexAt(arc.positionM()); track <= lastTrack; track++) {
            double fromS = Math.max(arc.timeS(), trajectory.passTimeS(route.startM(track)));
            double toS = Math.min(endS, trajectory.passTimeS(route.endM(track)));
            double limitMps = Math.min(
                    trajectory.vehicle().maxSpeedMps(), route.track(track).speedLimitMps());
            if (toS > fromS && arc.maxSpeedMps(fromS, toS) > limitMps + ROUNDING) {
                return true;
            }
        }
        return false;
    }

    private static boolean near(double a, double b) {
        return Math.abs(a - b) <= ROUNDING;
    }
}
