package dev.interlace.server.ground;

import dev.interlace.server.motion.Build;
import dev.interlace.server.motion.Sizes;
import dev.interlace.server.motion.Vehicle;
import java.util.Comparator;

/**
 * A class of bodies on rolling rear axles that share their sweeps, with every figure rounded up.
 *
 * @param frontM from the rear axle to the front bumper; no body of the class is shorter by over {@link #LENGTH_STEP_M}
 * @param rearM from the rear axle to the rear bumper
 * @param alongM with {@code acrossM}, the tracking tolerances
 */
record SteeredSize(double frontM, double rearM, double widthM, double alongM, double acrossM) {
    static final double LENGTH_STEP_M = 0.25;

    static final Comparator<SteeredSize> ORDER = Comparator.comparingDouble(SteeredSize::frontM)
            .thenComparingDouble(SteeredSize::rearM)
            .thenComparingDouble(SteeredSize::widthM)
            .thenComparingDouble(SteeredSize::alongM)
            .thenComparingDouble(SteeredSize::acrossM);

    private static final double WIDTH_STEP_M = 0.1;
    private static final double TOLERANCE_STEP_M = 0.05;

    static SteeredSize of(Vehicle vehicle, Build build) {
        return new SteeredSize(
                Sizes.roundedUp(build.axleToFrontM(), LENGTH_STEP_M),
                Sizes.roundedUp(vehicle.lengthM() - build.axleToFrontM(), LENGTH_STEP_M),
                Sizes.roundedUp(vehicle.widthM(), WIDTH_STEP_M),
                Sizes.roundedUp(build.toleranceAlongM(), TOLERANCE_STEP_M),
                Sizes.roundedUp(build.toleranceAcrossM(), TOLERANCE_STEP_M));
    }
}
