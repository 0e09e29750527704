package dev.interlace.server.steering;

import dev.interlace.server.motion.Build;
import dev.interlace.server.motion.SizeSteps;

/**
 * What a path depends on, for a class of builds that share their paths. Sizes are rounded up and the lock down, so
 * that a path which suits the class suits each of them.
 */
record ChassisClass(double wheelbaseM, double axleToFrontM, double halfWidthM, double maxCurvaturePerM) {
    /** The rest of the lock is left to the vehicle's controller, for corrections. */
    private static final double LOCK_SHARE = 0.95;

    /** The wheelbase is rounded up to so many parts of the length ahead of the rear axle. */
    private static final int WHEELBASE_PARTS = 10;

    static ChassisClass of(Build build, double widthM) {
        double radiusM = build.wheelbaseM() / StrictMath.tan(LOCK_SHARE * build.steeringAngleRad());
        double frontM = SizeSteps.AXLE_TO_FRONT.roundedUpM(build.axleToFrontM());
        return new ChassisClass(
                frontM * Math.ceil(WHEELBASE_PARTS * build.wheelbaseM() / build.axleToFrontM()) / WHEELBASE_PARTS,
                frontM,
                SizeSteps.WIDTH.roundedUpM(widthM) / 2,
                1 / SizeSteps.TURNING_RADIUS.roundedUpM(radiusM));
    }

    /** Between a spline's control points. */
    double spacingM() {
        return Math.max(0.75, Math.min(1.6, 0.4 * axleToFrontM));
    }

    /** A shorter track leaves no room to straighten up between one manoeuvre and the next. */
    double shortestMidsectionM() {
        return 5 + 2.75 * axleToFrontM;
    }

    /** How much of each end of a long track belongs to the manoeuvre there. */
    double approachM() {
        return 8 + 2.25 * axleToFrontM;
    }
}
