package dev.interlace.simulator.control;

import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Setpoint;
import org.jspecify.annotations.Nullable;

/**
 * A steered plan as a reference. Before its departure and after its arrival, speed and steering stay as they are.
 *
 * <p>A controller looks at four instants in each period. Evaluating the plan for each took half of a simulation's time,
 * so this keeps the points of a regular trajectory and interpolates, which is right to 3 mm. Not thread-safe.
 */
public final class PlanReference implements Reference {
    private static final double SPACING_S = 0.05;

    /** A power of two, and enough for the longest preview. */
    private static final int KEPT_POINTS = 32;

    private final Plan plan;
    private final long[] numbers = new long[KEPT_POINTS];
    private final @Nullable Target[] points = new Target[KEPT_POINTS];

    public PlanReference(Plan plan) {
        this.plan = plan;
    }

    public Plan plan() {
        return plan;
    }

    @Override
    public Target at(double timeS) {
        double place = timeS / SPACING_S;
        long number = (long) Math.floor(place);
        return point(number).towards(point(number + 1), place - (double) number);
    }

    private Target point(long number) {
        int slot = (int) number & (KEPT_POINTS - 1);
        Target point = points[slot];
        if (point == null || numbers[slot] != number) {
            point = evaluate(number * SPACING_S);
            points[slot] = point;
            numbers[slot] = number;
        }
        return point;
    }

    private Target evaluate(double timeS) {
        double onRoadS = Math.max(plan.departureTimeS(), Math.min(timeS, plan.arrivalTimeS()));
        Setpoint at = plan.setpointAt(onRoadS).orElseThrow();
        Target target = new Target(
                at.rearAxleXM(), at.rearAxleYM(), at.headingRad(), at.rearAxleSpeedMps(), at.curvaturePerM());
        return onRoadS == timeS ? target : target.after(timeS - onRoadS);
    }
}
