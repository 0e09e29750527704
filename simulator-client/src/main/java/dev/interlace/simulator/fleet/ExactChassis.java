package dev.interlace.simulator.fleet;

import dev.interlace.sdk.Measurement;
import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Pose;
import dev.interlace.sdk.Setpoint;
import dev.interlace.simulator.demand.TripOrder;
import dev.interlace.simulator.faults.PathFollower;
import dev.interlace.simulator.faults.TrackingDrift;
import org.jspecify.annotations.Nullable;

/** An ideal or kinematic vehicle: it is on its setpoints but for the faults that it is given, and knows where it is. */
final class ExactChassis implements Chassis {
    private final TripOrder order;
    private final @Nullable TrackingDrift wander;
    private final Drivetrain drivetrain;

    ExactChassis(TripOrder order, Drivetrain drivetrain, @Nullable TrackingDrift wander) {
        this.order = order;
        this.drivetrain = drivetrain;
        this.wander = wander;
    }

    @Override
    public @Nullable Sample sampleAt(Plan plan, Moment then) {
        double timeS = then.ownS();
        if (!drivetrain.isOnRoad(plan, timeS)) {
            return null;
        }
        PathFollower.Progress real = drivetrain.at(plan, timeS).orElse(null);
        Setpoint at = plan.setpointAt(Math.max(plan.departureTimeS(), Math.min(timeS, plan.arrivalTimeS())))
                .orElseThrow();
        Pose pose = real == null ? at.pose() : plan.poseAt(real.positionM());
        double speedMps = real == null ? at.speedMps() : real.speedMps();
        TrackingDrift.Body body = wander == null
                ? new TrackingDrift.Body(pose.xM(), pose.yM(), pose.headingRad())
                : wander.body(plan, pose, real != null);
        TrackingError error = wander == null && real == null
                ? TrackingError.NONE
                : TrackingError.of(
                        plan,
                        Measurement.of(at.timeS(), body.xM(), body.yM(), speedMps)
                                .withHeadingRad(body.headingRad()),
                        order.type());
        return new Sample(
                order, body.xM(), body.yM(), body.headingRad(), speedMps, pose.laneId(), pose.lanePositionM(), error);
    }

    @Override
    public @Nullable Sample sampleNow(Plan plan, Moment now) {
        return sampleAt(plan, now);
    }

    @Override
    public @Nullable Measurement measure(Plan plan, Moment now) {
        // Even where it is sampled by the server's clock, it can only date a report by its own.
        double timeS = plan.clock().nowS();
        Sample real = sampleAt(plan, new Moment(now.serverS(), timeS));
        return real == null
                ? null
                : Measurement.of(timeS, real.xM(), real.yM(), real.speedMps()).withHeadingRad(real.headingRad());
    }

    @Override
    public double measuringIntervalS() {
        // On its setpoints it has nothing to notice between two reports.
        return drivetrain.hasTakenOver() ? 0.1 : 1;
    }

    @Override
    public FinishedTrip.End departure(Plan plan) {
        return endAt(plan, plan.departureTimeS());
    }

    @Override
    public FinishedTrip.End arrival(Plan plan) {
        return endAt(plan, plan.arrivalTimeS());
    }

    private static FinishedTrip.End endAt(Plan plan, double timeS) {
        Setpoint at = plan.setpointAt(timeS).orElseThrow();
        return FinishedTrip.End.near(at, 0, at.speedMps());
    }
}
