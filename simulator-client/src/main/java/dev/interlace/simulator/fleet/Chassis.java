package dev.interlace.simulator.fleet;

import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Setpoint;
import dev.interlace.simulator.demand.TripOrder;
import dev.interlace.simulator.faults.Lag;
import dev.interlace.simulator.faults.Wander;
import org.jspecify.annotations.Nullable;

/** Where a vehicle really is, given its plan. Instants are on the clock that it drives by. Thread-safe. */
final class Chassis {
    private final TripOrder order;
    private final @Nullable Wander wander;
    private volatile @Nullable Lag lag;

    Chassis(TripOrder order, @Nullable Wander wander) {
        this.order = order;
        this.wander = wander;
    }

    /** Null puts the vehicle back on its setpoints. */
    void setLag(@Nullable Lag value) {
        lag = value;
    }

    boolean lags() {
        return lag != null;
    }

    /** Null off the road. A vehicle that lags leaves it when its plan does, which is when its ground is freed. */
    @Nullable
    Sample sampleAt(Plan plan, double timeS) {
        Lag late = lag;
        Setpoint at =
                plan.setpointAt(late == null ? timeS : late.planTimeS(timeS)).orElse(null);
        if (at == null || timeS > plan.arrivalTimeS()) {
            return null;
        }
        return new Sample(
                order,
                wander == null ? at.xM() : wander.xM(at),
                wander == null ? at.yM() : wander.yM(at),
                at.headingRad(),
                late == null ? at.speedMps() : at.speedMps() * late.pace(timeS),
                at.laneId(),
                at.lanePositionM());
    }
}
