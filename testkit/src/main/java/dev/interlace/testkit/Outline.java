package dev.interlace.testkit;

import dev.interlace.sdk.Vehicle;
import java.util.stream.Stream;

/** A vehicle's rectangle, placed by the middle of its front bumper. */
record Outline(Vehicle vehicle, double xM, double yM, double headingRad) {
    /** The shortest distance between the two, and 0 if they overlap. */
    double gapM(Outline other) {
        double[][] seen = cornersOf(other);
        double[][] shown = other.cornersOf(this);
        boolean apart = hasBeyondASide(seen) || other.hasBeyondASide(shown);
        // Two rectangles that are apart are nearest at a corner of one of them.
        return apart ? Math.min(nearestM(seen), other.nearestM(shown)) : 0;
    }

    /** Each as its distances ahead of this body's middle and to the left of it. */
    private double[][] cornersOf(Outline other) {
        double turnRad = other.headingRad - headingRad;
        double eastM = other.xM - xM;
        double northM = other.yM - yM;
        double aheadM = eastM * Math.cos(headingRad) + northM * Math.sin(headingRad) + vehicle.lengthM() / 2;
        double leftM = northM * Math.cos(headingRad) - eastM * Math.sin(headingRad);
        double[][] corners = new double[4][];
        for (int i = 0; i < corners.length; i++) {
            double backM = i < 2 ? 0 : other.vehicle.lengthM();
            double sideM = (i % 2 - 0.5) * other.vehicle.widthM();
            corners[i] = new double[] {
                aheadM - backM * Math.cos(turnRad) - sideM * Math.sin(turnRad),
                leftM - backM * Math.sin(turnRad) + sideM * Math.cos(turnRad)
            };
        }
        return corners;
    }

    private boolean hasBeyondASide(double[][] corners) {
        return isBeyond(corners, 0, vehicle.lengthM() / 2) || isBeyond(corners, 1, vehicle.widthM() / 2);
    }

    private static boolean isBeyond(double[][] corners, int axis, double halfM) {
        return Stream.of(corners).allMatch(corner -> corner[axis] > halfM)
                || Stream.of(corners).allMatch(corner -> corner[axis] < -halfM);
    }

    private double nearestM(double[][] corners) {
        return Stream.of(corners)
                .mapToDouble(corner -> Math.hypot(
                        Math.max(0, Math.abs(corner[0]) - vehicle.lengthM() / 2),
                        Math.max(0, Math.abs(corner[1]) - vehicle.widthM() / 2)))
                .min()
                .orElseThrow();
    }
}
