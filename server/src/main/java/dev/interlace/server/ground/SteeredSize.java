package dev.interlace.server.ground;

import dev.interlace.server.motion.Build;
import dev.interlace.server.motion.SizeSteps;
import dev.interlace.server.motion.Vehicle;
import java.util.Comparator;

/**
 * A class of bodies on rolling rear axles that share their sweeps, with every figure rounded up.
 *
 * @param frontM from the rear axle to the front bumper
 * @param rearM from the rear axle to the rear bumper
 * @param alongM with {@code acrossM}, the tracking tolerances
 */
record SteeredSize(double frontM, double rearM, double widthM, double alongM, double acrossM) {
    static final Comparator<SteeredSize> ORDER = Comparator.comparingDouble(SteeredSize::frontM)
            .thenComparingDouble(SteeredSize::rearM)
            .thenComparingDouble(SteeredSize::widthM)
            .thenComparingDouble(SteeredSize::alongM)
            .thenComparingDouble(SteeredSize::acrossM);

    static SteeredSize of(Vehicle vehicle, Build build) {
        return new SteeredSize(
                SizeSteps.AXLE_TO_FRONT.roundedUpM(build.axleToFrontM()),
                SizeSteps.AXLE_TO_REAR.roundedUpM(vehicle.lengthM() - build.axleToFrontM()),
                SizeSteps.WIDTH.roundedUpM(vehicle.widthM()),
                SizeSteps.TOLERANCE_ALONG.roundedUpM(build.toleranceAlongM()),
                SizeSteps.TOLERANCE_ACROSS.roundedUpM(build.toleranceAcrossM()));
    }

    /** From the rear axle to the front bumper, for a body in the middle of the class. */
    double middleFrontM() {
        return (frontM + SizeSteps.AXLE_TO_FRONT.stepBelowM(frontM)) / 2;
    }
}
