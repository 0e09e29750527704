package dev.interlace.server.motion;

/** Arithmetic on f(t) = f0 + f1 t + f2 t^2 / 2 + f3 t^3 / 6, for t from 0 to a duration. */
final class Cubics {
    private static final int MAX_STEPS = 60;
    private static final double PRECISION = 1e-10;

    private Cubics() {}

    static double value(double f0, double f1, double f2, double f3, double t) {
        return f0 + t * (f1 + t * (f2 / 2 + t * f3 / 6));
    }

    /** Where f is highest, the earliest such place if there are several. */
    static double argMax(double f1, double f2, double f3, double duration) {
        double best = value(0, f1, f2, f3, duration) > 0 ? duration : 0;
        double peak = peak(f1, f2, f3);
        return peak > 0 && peak < duration && value(0, f1, f2, f3, peak) > value(0, f1, f2, f3, best) ? peak : best;
    }

    /** The local maximum of f, or NaN if it has none. */
    private static double peak(double f1, double f2, double f3) {
        if (f3 == 0) {
            return f2 < 0 ? -f1 / f2 : Double.NaN;
        }
        // The root of f' at which f'' is negative, in the form that does not cancel.
        double root = Math.sqrt(f2 * f2 - 2 * f1 * f3);
        return f2 < 0 ? 2 * f1 / (root - f2) : -(f2 + root) / f3;
    }

    /** The first t at which f reaches zero, given that it does so within the duration. */
    static double firstRise(double f0, double f1, double f2, double f3, double duration) {
        if (f0 >= 0) {
            return 0;
        }
        if (f3 == 0) {
            double denominator = f1 + Math.sqrt(Math.max(0, f1 * f1 - 2 * f0 * f2));
            return denominator > 0 ? Math.min(duration, -2 * f0 / denominator) : duration;
        }
        double peak = peak(f1, f2, f3);
        boolean risenByPeak = peak > 0 && peak < duration && value(f0, f1, f2, f3, peak) >= 0;
        return solve(f0, f1, f2, f3, risenByPeak ? peak : duration);
    }

    /** Newton's method, kept inside a bracket that holds exactly one root. */
    private static double solve(double f0, double f1, double f2, double f3, double end) {
        double low = 0;
        double high = end;
        double t = f1 > 0 ? Math.min(end, -f0 / f1) : end / 2;
        for (int step = 0; step < MAX_STEPS; step++) {
            double f = value(f0, f1, f2, f3, t);
            if (Math.abs(f) < PRECISION) {
                break;
            }
            if (f < 0) {
                low = t;
            } else {
                high = t;
            }
            double newton = t - f / value(f1, f2, f3, 0, t);
            t = newton > low && newton < high ? newton : (low + high) / 2;
        }
        return t;
    }
}
