package dev.interlace.example;

import dev.interlace.sdk.Deviation;
import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Pose;
import dev.interlace.sdk.Setpoint;

/**
 * Feed-forward from the plan, read as far ahead as each actuator lags, plus feedback on the error. The pedals follow
 * the plan in time, and the steering follows it in distance.
 */
final class Controller {
    private static final double ALONG_GAIN_PER_S2 = 5;
    private static final double SPEED_GAIN_PER_S = 5;

    // An error across the path dies away over this distance, plus what is driven in this time.
    private static final double SETTLING_M = 2;
    private static final double SETTLING_S = 0.4;

    /** A command is held for a period, and so is half of one late on average. */
    private static final double HOLD_S = Driver.PERIOD.toMillis() / 2000.0;

    private Controller() {}

    static Car.Command command(Plan plan, Setpoint now, Deviation deviation, Car.State car) {
        Setpoint soon = plan.setpointAt(now.timeS() + Car.PEDAL_LAG_S + HOLD_S).orElse(now);
        double accelerationMps2 = soon.rearAxleAccelerationMps2()
                - ALONG_GAIN_PER_S2 * deviation.alongM()
                + SPEED_GAIN_PER_S * (now.rearAxleSpeedMps() - car.speedMps());
        return new Car.Command(accelerationMps2, steeringRad(plan, deviation, car));
    }

    /** Critically damped feedback on the rear axle's offset and the heading, added to the path's curvature. */
    private static double steeringRad(Plan plan, Deviation deviation, Car.State car) {
        Pose here = deviation.nearest();
        Pose soon = plan.poseAt(here.positionM() + deviation.measurement().speedMps() * (Car.STEERING_LAG_S + HOLD_S));
        double leftM = (car.yM() - here.rearAxleYM()) * Math.cos(here.headingRad())
                - (car.xM() - here.rearAxleXM()) * Math.sin(here.headingRad());
        double settlingM = SETTLING_M + SETTLING_S * car.speedMps();
        double correctionPerM =
                -(leftM / settlingM + 2 * deviation.headingErrorRad().orElseThrow()) / settlingM;
        return Math.atan(Car.BUILD.wheelbaseM() * (soon.curvaturePerM() + correctionPerM));
    }
}
