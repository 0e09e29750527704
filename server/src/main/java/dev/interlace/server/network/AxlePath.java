package dev.interlace.server.network;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The way that a steered vehicle's rear axle takes while its front bumper is on one track, as poses between which all
 * is linear. Every number is a whole multiple of {@link #RESOLUTION}, so that it is stored briefly and read back
 * exactly.
 */
public final class AxlePath {
    public static final double RESOLUTION = 1e-6;

    /** For a path all of which may depend on the tracks that follow. */
    public static final int NO_FORK = -1;

    private static final int NUMBERS_IN_A_POSE = 4;

    /** The middle of the rear axle, where the body points, and how sharply the axle turns left. */
    public record Pose(double x, double y, double headingRad, double curvaturePerM) {
        /** The unit vector along the body. Strict, so that every server finds the same path for the same poses. */
        public Point direction() {
            return new Point(StrictMath.cos(headingRad), StrictMath.sin(headingRad));
        }

        /** The point that far ahead of the axle and that far to its left. */
        public Point point(double aheadM, double leftM) {
            Point along = direction();
            return new Point(x + aheadM * along.x() - leftM * along.y(), y + aheadM * along.y() + leftM * along.x());
        }

        /** The angle through which the body turns from here to there, the shorter way round. */
        public double turnRad(Pose other) {
            double turnRad = other.headingRad - headingRad;
            return turnRad - 2 * Math.PI * Math.rint(turnRad / (2 * Math.PI));
        }

        /** The pose that fraction of the way to the other. */
        public Pose towards(Pose other, double fraction) {
            return new Pose(
                    x + fraction * (other.x - x),
                    y + fraction * (other.y - y),
                    headingRad + fraction * turnRad(other),
                    curvaturePerM + fraction * (other.curvaturePerM - curvaturePerM));
        }
    }

    private final double[] numbers;
    private final int fork;
    private final int hash;

    private AxlePath(double[] numbers, int fork) {
        checkArgument(numbers.length >= 2 * NUMBERS_IN_A_POSE, "a path needs two poses");
        this.numbers = numbers;
        this.fork = fork;
        this.hash = Arrays.hashCode(numbers);
    }

    /** Rounds the poses. See {@link #fork()}. */
    public static AxlePath through(List<Pose> poses, int fork) {
        double[] numbers = new double[NUMBERS_IN_A_POSE * poses.size()];
        int next = 0;
        for (Pose pose : poses) {
            numbers[next++] = rounded(pose.x());
            numbers[next++] = rounded(pose.y());
            numbers[next++] = rounded(pose.headingRad());
            numbers[next++] = rounded(pose.curvaturePerM());
        }
        return new AxlePath(numbers, fork);
    }

    private static double rounded(double value) {
        return Math.round(value / RESOLUTION) * RESOLUTION;
    }

    public int size() {
        return numbers.length / NUMBERS_IN_A_POSE;
    }

    public Pose pose(int index) {
        int first = NUMBERS_IN_A_POSE * index;
        return new Pose(numbers[first], numbers[first + 1], numbers[first + 2], numbers[first + 3]);
    }

    public List<Pose> poses() {
        return IntStream.range(0, size()).mapToObj(this::pose).toList();
    }

    /** The index of the last pose that is the same whichever tracks follow, or {@link #NO_FORK}. */
    public int fork() {
        return fork;
    }

    /** The line that the point so far ahead of the axle follows, with a point for each pose. */
    public Polyline traceOf(double aheadM) {
        List<Point> points = new ArrayList<>(size());
        for (int i = 0; i < size(); i++) {
            points.add(pose(i).point(aheadM, 0));
        }
        Polyline trace = Polyline.through(points);
        checkState(trace.size() == size(), "a path repeats a pose");
        return trace;
    }

    /** An order that depends on the poses alone. */
    public static int compare(AxlePath one, AxlePath other) {
        return Arrays.compare(one.numbers, other.numbers);
    }

    @Override
    public boolean equals(Object other) {
        return other == this
                || (other instanceof AxlePath path
                        && hash == path.hash
                        && fork == path.fork
                        && Arrays.equals(numbers, path.numbers));
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
