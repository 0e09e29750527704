package dev.interlace.server.ground;

import dev.interlace.server.motion.Vehicle;

/**
 * A class of bodies that share their sweeps: those longer than {@code minLengthM}, up to the given length and width.
 * Classes keep the number of sweeps bounded, whatever sizes vehicles claim.
 */
record BodySize(double minLengthM, double lengthM, double widthM) {
    private static final double[] LENGTHS_M = {1, 2.5, 4.5, 5, 6.5, 8, 10, 12, 15, 19, Vehicle.MAX_LENGTH_M};
    private static final double[] WIDTHS_M = {1, 1.8, 2.2, 2.6, Vehicle.MAX_WIDTH_M};

    static BodySize of(Vehicle vehicle) {
        int length = 1;
        while (LENGTHS_M[length] < vehicle.lengthM()) {
            length++;
        }
        int width = 0;
        while (WIDTHS_M[width] < vehicle.widthM()) {
            width++;
        }
        return new BodySize(LENGTHS_M[length - 1], LENGTHS_M[length], WIDTHS_M[width]);
    }
}
