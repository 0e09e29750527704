package dev.interlace.server.ground;

import java.util.Arrays;

/** A rectangle that half-planes cut down. Unlike a general overlay, it stays exact when it has no area. */
final class ConvexPolygon {
    /** Four corners and one for each of eight cuts, with room for rounding to add some. */
    private static final int MAX_CORNERS = 24;

    private double[] corners = new double[2 * MAX_CORNERS];
    private double[] spare = new double[2 * MAX_CORNERS];
    private int size;

    /** Starts again from the rectangle between the origin and that corner. */
    void reset(double width, double height) {
        Arrays.fill(corners, 0, 8, 0);
        corners[2] = width;
        corners[4] = width;
        corners[5] = height;
        corners[7] = height;
        size = 4;
    }

    /** Keeps the part where {@code a x + b y <= limit}, and says whether anything is left. */
    boolean keep(double a, double b, double limit) {
        int kept = 0;
        for (int i = 0, previous = size - 1; i < size; previous = i++) {
            double before = a * corners[2 * previous] + b * corners[2 * previous + 1] - limit;
            double here = a * corners[2 * i] + b * corners[2 * i + 1] - limit;
            if ((before > 0) != (here > 0)) {
                double fraction = before / (before - here);
                for (int k = 0; k < 2; k++) {
                    double start = corners[2 * previous + k];
                    spare[2 * kept + k] = start + fraction * (corners[2 * i + k] - start);
                }
                kept++;
            }
            if (here <= 0) {
                spare[2 * kept] = corners[2 * i];
                spare[2 * kept + 1] = corners[2 * i + 1];
                kept++;
            }
        }
        double[] old = corners;
        corners = spare;
        spare = old;
        size = kept;
        return size > 0;
    }

    /** The highest {@code a x + b y} in the polygon. */
    double max(double a, double b) {
        double max = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < size; i++) {
            max = Math.max(max, a * corners[2 * i] + b * corners[2 * i + 1]);
        }
        return max;
    }
}
