package dev.interlace.simulator.fleet;

import dev.interlace.sdk.Measurement;
import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Setpoint;
import dev.interlace.simulator.demand.TripOrder;
import dev.interlace.simulator.faults.PowerDip;
import dev.interlace.simulator.faults.TrackingDrift;
import org.jspecify.annotations.Nullable;

/** An ideal or kinematic vehicle: it is on its setpoints but for the faults that it is given, and knows where it is. */
final class ExactChassis implements Chassis {
    private final TripOrder order;
    private final @Nullable TrackingDrift wander;
    private volatile @Nullable PowerDip lag;

    ExactChassis(TripOrder order, @Nullable TrackingDrift wander) {
        this.order = order;
        this.wander = wander;
    }

    @Override
    public void setLag(@Nullable PowerDip value) {
        lag = value;
    }

    @Override
    public boolean lags() {
        return lag != null;
    }

    @Override
    public @Nullable Sample sampleAt(Plan plan, Moment then) {
        double timeS = then.ownS();
        PowerDip late = lag;
        Setpoint at =
                plan.setpointAt(late == null ? timeS : late.planTimeS(timeS)).orElse(null);
        if (at == null || timeS > plan.arrivalTimeS() || timeS < plan.departureTimeS()) {
            return null;
        }
        double speedMps = late == null ? at.speedMps() : at.speedMps() * late.pace(timeS);
        TrackingDrift.Body body =
                wander == null ? new TrackingDrift.Body(at.xM(), at.yM(), at.headingRad()) : wander.body(plan, at);
        TrackingError error = wander == null && late == null
                ? TrackingError.NONE
                : TrackingError.of(
                        plan,
                        Measurement.of(timeS, body.xM(), body.yM(), speedMps).withHeadingRad(body.headingRad()),
                        order.type());
        return new Sample(
                order, body.xM(), body.yM(), body.headingRad(), speedMps, at.laneId(), at.lanePositionM(), error);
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
        return 1;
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
