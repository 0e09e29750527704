package dev.interlace.simulator.fleet;

import dev.interlace.sdk.Deviation;
import dev.interlace.sdk.Measurement;
import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Pose;
import dev.interlace.simulator.demand.VehicleType;

/**
 * How far a true body is from its setpoint, in the terms of a build's tolerances.
 *
 * @param aheadM of the front bumper, along the path; negative if it is behind
 * @param acrossM of the furthest corner, from where the plan has it once the error along the path is taken out
 */
public record TrackingError(double aheadM, double acrossM) {
    public static final TrackingError NONE = new TrackingError(0, 0);

    /** Of a body with a heading, at an instant on the road. */
    static TrackingError of(Plan plan, Measurement body, VehicleType type) {
        Deviation deviation = plan.deviationOf(body).orElseThrow();
        Pose planned = deviation.nearest();
        double headingRad = body.headingRad().orElseThrow();
        double plannedRad = planned.headingRad();
        double cosChange = Math.cos(headingRad) - Math.cos(plannedRad);
        double sinChange = Math.sin(headingRad) - Math.sin(plannedRad);
        double worstM2 = 0;
        for (int corner = 0; corner < 4; corner++) {
            double backM = corner < 2 ? 0 : type.lengthM();
            double leftM = corner % 2 == 0 ? type.widthM() / 2 : -type.widthM() / 2;
            double eastM = body.xM() - planned.xM() - backM * cosChange - leftM * sinChange;
            double northM = body.yM() - planned.yM() - backM * sinChange + leftM * cosChange;
            worstM2 = Math.max(worstM2, eastM * eastM + northM * northM);
        }
        return new TrackingError(deviation.alongM(), Math.sqrt(worstM2));
    }
}
