package dev.interlace.server.motion;

/** Rounds vehicles' figures to classes, so that those which are nearly alike share what is worked out for them. */
public final class Sizes {
    private Sizes() {}

    /** The next multiple of the step, unless the value is one but for rounding. */
    public static double roundedUp(double value, double step) {
        return step * (long) Math.ceil(value / step - 1e-9);
    }
}
