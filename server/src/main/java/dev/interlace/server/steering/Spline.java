package dev.interlace.server.steering;

import dev.interlace.server.network.AxlePath;
import dev.interlace.server.network.Point;

/**
 * A uniform cubic B-spline for a rear axle. Its curvature is continuous wherever its control points lie, and two that
 * share three of them join in the same way. The parameter runs from 1 to {@code size - 2}, and is {@code i} at the knot
 * beside control point {@code i}.
 */
final class Spline {
    final double[] xs;
    final double[] ys;

    Spline(int size) {
        xs = new double[size];
        ys = new double[size];
    }

    int size() {
        return xs.length;
    }

    Point point(int index) {
        return new Point(xs[index], ys[index]);
    }

    void set(int index, Point point) {
        xs[index] = point.x();
        ys[index] = point.y();
    }

    AxlePath.Pose poseAt(double parameter) {
        int knot = (int) parameter;
        double t = parameter - knot;
        double[] x = derivatives(xs, knot, t);
        double[] y = derivatives(ys, knot, t);
        double pace = Math.sqrt(x[1] * x[1] + y[1] * y[1]);
        return new AxlePath.Pose(
                x[0], y[0], StrictMath.atan2(y[1], x[1]), (x[1] * y[2] - y[1] * x[2]) / (pace * pace * pace));
    }

    /** One coordinate and its first two derivatives. At a knot they come from its three control points alone. */
    private static double[] derivatives(double[] points, int knot, double t) {
        double second = points[knot + 1] - 2 * points[knot] + points[knot - 1];
        double first = (points[knot + 1] - points[knot - 1]) / 2;
        double third = t == 0 ? 0 : points[knot + 2] - 2 * points[knot + 1] + points[knot] - second;
        return new double[] {
            points[knot] + second / 6 + t * (first + t * (second / 2 + t * third / 6)),
            first + t * (second + t * third / 2),
            second + t * third
        };
    }
}
