package dev.interlace.simulator.control;

import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Setpoint;

/** A steered plan as a reference. Before its departure and after its arrival, speed and steering stay as they are. */
public record PlanReference(Plan plan) implements Reference {
    @Override
    public Target at(double timeS) {
        double onRoadS = onRoadS(timeS);
        Setpoint at = plan.setpointAt(onRoadS).orElseThrow();
        Target target = new Target(
                at.rearAxleXM(), at.rearAxleYM(), at.headingRad(), at.rearAxleSpeedMps(), at.curvaturePerM());
        return onRoadS == timeS ? target : target.after(timeS - onRoadS);
    }

    @Override
    public double speedMps(double timeS) {
        return plan.setpointAt(onRoadS(timeS)).orElseThrow().rearAxleSpeedMps();
    }

    @Override
    public double curvaturePerM(double timeS) {
        return plan.setpointAt(onRoadS(timeS)).orElseThrow().curvaturePerM();
    }

    private double onRoadS(double timeS) {
        return Math.max(plan.departureTimeS(), Math.min(timeS, plan.arrivalTimeS()));
    }
}
