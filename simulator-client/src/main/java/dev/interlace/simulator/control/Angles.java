package dev.interlace.simulator.control;

/** Arithmetic on angles. */
public final class Angles {
    private Angles() {}

    /** The same direction, from -pi to pi. {@link Math#IEEEremainder} is a native call, and many times slower. */
    public static double wrapped(double angleRad) {
        return angleRad - 2 * Math.PI * Math.rint(angleRad / (2 * Math.PI));
    }
}
