package dev.interlace.sdk;

import dev.interlace.v1.Plan;
import dev.interlace.v1.Polyline;
import dev.interlace.v1.Steering;
import java.util.List;

/** Plans for a 5 m car whose rear axle is 4 m behind its front bumper. All run at 10 m/s from position 0. */
final class SteeredPlans {
    static final Build BUILD = Build.car(5).toBuilder()
            .wheelbaseM(3)
            .frontOverhangM(1)
            .emergencyDecelerationMps2(8)
            .toleranceAlongM(1)
            .toleranceAcrossM(0.3)
            .build();

    /** From 10 m/s it stops in 10 m, or in 6.25 m in an emergency. */
    static final Vehicle CAR =
            Vehicle.builder().maxDecelerationMps2(5).steeredBuild(BUILD).build();

    private SteeredPlans() {}

    /** Version 1: 200 m due east from (0, 0). */
    static Plan.Builder straight(double departureTimeS) {
        return Plans.steady(departureTimeS)
                .setPath(Polyline.newBuilder().addAllXM(List.of(0.0, 200.0)).addAllYM(List.of(0.0, 0.0)))
                .setSteering(steering().addAllHeadingRad(List.of(0.0, 0.0)).addAllCurvaturePerM(List.of(0.0, 0.0)));
    }

    /**
     * Laps to the left round (0, 0), in steps of 0.01 rad. The front bumper starts at (25, 0) and keeps that radius, so
     * the rear axle's is sqrt(25^2 - 4^2), and the body lags the bumper's course by asin(4 / 25).
     */
    static Plan.Builder circle(int steps) {
        Polyline.Builder path = Polyline.newBuilder();
        Steering.Builder steering = steering();
        for (int i = 0; i <= steps; i++) {
            double angleRad = 0.01 * i;
            path.addXM(25 * Math.cos(angleRad)).addYM(25 * Math.sin(angleRad));
            steering.addHeadingRad(Math.IEEEremainder(angleRad + Math.acos(4 / 25.0), 2 * Math.PI))
                    .addCurvaturePerM(1 / Math.sqrt(609));
        }
        return Plans.steady(0).setPath(path).setSteering(steering).setArrivalTimeS(steps * 50 * Math.sin(0.005) / 10);
    }

    private static Steering.Builder steering() {
        return Steering.newBuilder().setWheelbaseM(3).setFrontOverhangM(1);
    }

    static dev.interlace.sdk.Plan read(Plan.Builder plan) throws MalformedException {
        return Plans.read(plan, CAR, new ManualScheduler());
    }
}
