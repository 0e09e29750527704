package dev.interlace.simulator.fleet;

import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Setpoint;
import dev.interlace.sdk.Vehicle;
import dev.interlace.simulator.faults.PathFollower;

/**
 * How a vehicle came to a collision, from its own setpoints and drive.
 *
 * @param ownS the instant of the collision on the clock that it drives by, which is {@code aheadS} ahead of the
 *     server's
 * @param error of its body from its setpoint at that instant
 */
record ApproachMotion(
        Vehicle vehicle, Plan plan, Drivetrain drivetrain, double ownS, double aheadS, TrackingError error)
        implements IncidentRecord.Motion {
    private static final double ROUNDING_MPS = 0.05;
    private static final double ROUNDING_M = 0.01;

    /** The bodies were apart at the sample before, and may have touched right after it. */
    @Override
    public boolean couldHaveStopped(double fromS) {
        PathFollower.Progress from = at(fromS + aheadS);
        double standM =
                from.positionM() + from.speedMps() * from.speedMps() / (2 * Tolerances.hardestBrakingMps2(vehicle));
        return standM + Tolerances.of(vehicle).alongM()
                < at(ownS - Fleet.STEP_S).positionM();
    }

    /** Setpoints that brake fully excuse no body that runs further ahead of them than it has promised. */
    @Override
    public boolean hasBrakedFully(double fromS) {
        PathFollower.Progress from = at(fromS + aheadS);
        double slowestMps = from.speedMps() - Tolerances.hardestBrakingMps2(vehicle) * (ownS - from.timeS());
        return keptItsTolerance() && at(ownS).speedMps() <= Math.max(0, slowestMps) + ROUNDING_MPS;
    }

    private boolean keptItsTolerance() {
        return vehicle.steeredBuild().isEmpty()
                || error.aheadM() <= Tolerances.of(vehicle).alongM() + ROUNDING_M;
    }

    private PathFollower.Progress at(double timeS) {
        double pastS = Math.min(timeS, ownS);
        return drivetrain.at(plan, pastS).orElseGet(() -> {
            Setpoint at = plan.setpointAt(Math.max(plan.departureTimeS(), Math.min(pastS, plan.arrivalTimeS())))
                    .orElseThrow();
            return new PathFollower.Progress(pastS, at.positionM(), at.speedMps());
        });
    }
}
