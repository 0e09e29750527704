package dev.interlace.server.motion;

import com.google.common.primitives.ImmutableDoubleArray;

/**
 * The steps to which steered vehicles' figures are rounded up, so that those which are about alike share their paths
 * and sweeps. Memory and time grow with the number of classes on a road, so the steps are few. The usual car, van,
 * truck and bus each lie just under one.
 */
public enum SizeSteps {
    AXLE_TO_FRONT(
            0.5, 1, 1.5, 2.2, 2.9, 3.4, 3.9, 4.4, 4.9, 5.4, 6.1, 6.9, 7.8, 8.7, 9.4, 10.2, 11.3, 12.5, 14, 16, 19, 22,
            25),
    AXLE_TO_REAR(0.5, 1.2, 1.8, 2.5, 3.4, 4.2, 6, 9, 13, 19),
    WIDTH(1, 1.8, 2, 2.2, 2.5, 2.6, 3),
    /** Of the rear axle. */
    TURNING_RADIUS(1, 2, 4.1, 5, 5.7, 6.7, 8, 10, 12, 15, 20, 30, 50, 100, 300),
    TOLERANCE_ALONG(0.25, 0.5, 0.75, 1, 1.5, 2.5, 5),
    TOLERANCE_ACROSS(0.1, 0.15, 0.2, 0.3, 0.35, 0.4, 0.6, 1);

    private static final double ROUNDING_M = 1e-9;

    private final ImmutableDoubleArray stepsM;

    SizeSteps(double first, double... rest) {
        this.stepsM = ImmutableDoubleArray.of(first, rest);
    }

    /** The least step that is not below the value. {@link Vehicle} and {@link Build} allow none above the last. */
    public double roundedUpM(double valueM) {
        return stepsM.get(indexOf(valueM));
    }

    /** The step before that, or the same if it is the first. */
    public double stepBelowM(double valueM) {
        return stepsM.get(Math.max(0, indexOf(valueM) - 1));
    }

    private int indexOf(double valueM) {
        int index = 0;
        while (index + 1 < stepsM.length() && stepsM.get(index) < valueM - ROUNDING_M) {
            index++;
        }
        return index;
    }
}
