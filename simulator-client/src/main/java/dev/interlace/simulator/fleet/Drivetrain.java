package dev.interlace.simulator.fleet;

import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Pose;
import dev.interlace.sdk.Setpoint;
import dev.interlace.sdk.Vehicle;
import dev.interlace.simulator.control.PlanReference;
import dev.interlace.simulator.control.Reference;
import dev.interlace.simulator.faults.Impairment;
import dev.interlace.simulator.faults.PathFollower;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How far along its path a vehicle's drive takes it: to its setpoints, until something is wrong with it. Instants are
 * on the clock that it drives by. Thread-safe.
 */
final class Drivetrain {
    /** Rounding, on top of twice the tolerance: once for the vehicle's drift, and once for what the SDK allows. */
    private static final double ROUNDING_M = 0.05;

    private final double accelerationMps2;
    private final double hardestBrakingMps2;
    private final double nearTheEndM;
    private @Nullable PathFollower follower;

    Drivetrain(Vehicle vehicle) {
        this.accelerationMps2 = vehicle.maxAccelerationMps2();
        this.hardestBrakingMps2 = Tolerances.hardestBrakingMps2(vehicle);
        this.nearTheEndM = 2 * Tolerances.of(vehicle).alongM() + ROUNDING_M;
    }

    /** From now on it moves by its own inertia, with that impairment or none. It must be on the road. */
    synchronized void impair(Plan plan, double timeS, @Nullable Impairment impairment) {
        takeOver(plan, timeS).impair(impairment);
    }

    synchronized void brakeHard(Plan plan, double timeS) {
        double speedMps = takeOver(plan, timeS).ahead(plan, timeS).speedMps();
        impair(plan, timeS, new Impairment.HardStop(timeS, speedMps, hardestBrakingMps2));
    }

    /** From now on it moves by its own inertia, whatever becomes of its setpoints. */
    synchronized PathFollower takeOver(Plan plan, double timeS) {
        if (follower == null) {
            Setpoint at = plan.setpointAt(Math.max(plan.departureTimeS(), Math.min(timeS, plan.arrivalTimeS())))
                    .orElseThrow();
            follower = new PathFollower(
                    new PathFollower.Progress(timeS, at.positionM(), at.speedMps()),
                    accelerationMps2,
                    hardestBrakingMps2);
        }
        follower.at(plan, timeS);
        return follower;
    }

    synchronized boolean isImpaired() {
        return follower != null && follower.isImpaired();
    }

    /** Whether it may be anywhere but on its setpoints. */
    synchronized boolean hasTakenOver() {
        return follower != null;
    }

    /** Empty while it is simply on its setpoints. */
    synchronized Optional<PathFollower.Progress> at(Plan plan, double timeS) {
        return follower == null ? Optional.empty() : follower.at(plan, timeS);
    }

    /** A vehicle that is late is still on the road when its plan is over. */
    boolean isOnRoad(Plan plan, double timeS) {
        return at(plan, timeS)
                .map(real -> real.positionM() <= plan.pathLengthM() - (timeS > plan.arrivalTimeS() ? nearTheEndM : 0))
                .orElse(timeS >= plan.departureTimeS() && timeS <= plan.arrivalTimeS());
    }

    /** What a controller follows, which may look a little ahead of the instant that this was last asked about. */
    synchronized Reference reference(PlanReference planned) {
        PathFollower own = follower;
        return own == null ? planned : timeS -> target(planned.plan(), own, timeS);
    }

    private synchronized Reference.Target target(Plan plan, PathFollower own, double timeS) {
        PathFollower.Progress at = own.ahead(plan, timeS);
        Pose pose = plan.poseAt(at.positionM());
        double toAxleM = Math.hypot(pose.xM() - pose.rearAxleXM(), pose.yM() - pose.rearAxleYM());
        double axleMps = at.speedMps() / Math.hypot(1, toAxleM * pose.curvaturePerM());
        return new Reference.Target(
                pose.rearAxleXM(), pose.rearAxleYM(), pose.headingRad(), axleMps, pose.curvaturePerM());
    }
}
