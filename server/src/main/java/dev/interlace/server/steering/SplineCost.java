package dev.interlace.server.steering;

import dev.interlace.server.network.Track;
import java.util.Arrays;

/**
 * What is wrong with a spline, as a sum of squares over its knots. From the least weight to the most: it is off the
 * middle of its lane, it bends, its body leaves the lane, and it breaks a limit. So a vehicle keeps to its lane where
 * it can and swings wide where it must. The unit is the cost of being 1 m off the middle.
 */
final class SplineCost {
    /** Where the lane leaves room, a kink is spread over a few times this length, or this much driving. */
    private static final double SMOOTHING_M = 10;

    private static final double SMOOTHING_S = 1 / 3.0;

    /** A change of curvature within this length costs as much as the curvature itself. */
    private static final double STEERING_M = 3;

    /** Leaving the lane costs little in an intersection or a lane change, where others must wait anyway. */
    private static final double OUT_OF_CROSSING = 100;

    /** Room for the tracking error. */
    private static final double LANE_MARGIN_M = 0.15;

    /** Keeps the knots evenly apart, or they would spread out to step over a kerb. A multiple of a limit's weight. */
    private static final double UNEVEN_SPACING = 50;

    /** The cost begins short of the lock, since a sum of squares always gives a little. */
    private static final double AIMED_LOCK_SHARE = 0.96;

    /** Curvature beyond the lock, of 1 over this length, is as bad as a wheel 1 m off the pavement. */
    private static final double LOCK_M = 30;

    /**
     * @param weight of breaking a limit
     * @param vergeM how far off the pavement a wheel may be for nothing
     * @param outOfLane the weight of a body's leaving its lane, between intersections
     * @param smoothingShare how much of the usual length a kink is spread over
     */
    record Strictness(double weight, double vergeM, double outOfLane, double smoothingShare) {}

    private final ChassisClass chassis;
    private final CorridorPose placement;
    private final CorridorPose.Overstep overstep = this::addOverstep;
    private final BandedLeastSquares linear;

    /** By the six coordinates of a knot's control points. */
    private final double[] slopes = new double[6];

    private final double[] curvatureSlopes = new double[6];
    private final double[] changeSlopes = new double[8];

    private double limitWeight;
    private double outOfLane;
    private double smoothingShare;
    private double total;
    private int knot;
    private double paceM;
    private double alongX;
    private double alongY;
    private double curvaturePerM;

    SplineCost(ChassisClass chassis, CorridorPose placement, BandedLeastSquares linear) {
        this.chassis = chassis;
        this.placement = placement;
        this.linear = linear;
    }

    /**
     * The cost, whose linear approximation is left in the least-squares problem.
     *
     * @param rearM with {@code frontM}, each knot's stations, which are brought up to date
     */
    double evaluate(Spline spline, double[] rearM, double[] frontM, Strictness strictness) {
        linear.clear();
        limitWeight = strictness.weight();
        outOfLane = strictness.outOfLane();
        smoothingShare = strictness.smoothingShare();
        total = 0;
        for (knot = 1; knot + 1 < spline.size(); knot++) {
            double firstX = (spline.xs[knot + 1] - spline.xs[knot - 1]) / 2;
            double firstY = (spline.ys[knot + 1] - spline.ys[knot - 1]) / 2;
            double secondX = spline.xs[knot + 1] - 2 * spline.xs[knot] + spline.xs[knot - 1];
            double secondY = spline.ys[knot + 1] - 2 * spline.ys[knot] + spline.ys[knot - 1];
            paceM = Math.sqrt(firstX * firstX + firstY * firstY);
            alongX = firstX / paceM;
            alongY = firstY / paceM;
            placement.moveTo(
                    spline.xs[knot] + secondX / 6,
                    spline.ys[knot] + secondY / 6,
                    alongX,
                    alongY,
                    rearM[knot],
                    frontM[knot]);
            rearM[knot] = placement.rear.stationM;
            frontM[knot] = placement.front.stationM;
            addBending(secondX * alongX + secondY * alongY, secondY * alongX - secondX * alongY);
            addLaneKeeping(placement.rear, 0);
            addLaneKeeping(placement.front, chassis.axleToFrontM());
            if (!placement.isWellInLane()) {
                placement.findOversteps(strictness.vergeM(), overstep);
            }
        }
        return total;
    }

    /** The arguments are the spline's second derivative, along the body and to its left. */
    private void addBending(double aheadM, double leftM) {
        double square = paceM * paceM;
        setSlopes(-aheadM / square, leftM / square, 1 / paceM, 0, slopes);
        add(UNEVEN_SPACING * limitWeight, aheadM / paceM, slopes);

        double previousPerM = curvaturePerM;
        Arrays.fill(changeSlopes, 0);
        for (int i = 0; i < curvatureSlopes.length; i++) {
            changeSlopes[i] = -curvatureSlopes[i];
        }
        curvaturePerM = leftM / square;
        setSlopes(-2 * curvaturePerM / paceM, -aheadM / (square * paceM), 0, 1 / square, curvatureSlopes);
        double smoothingM = smoothingShare * Math.max(SMOOTHING_M, SMOOTHING_S * placement.rear.laneLimitMps());
        double weight = 2 * smoothingM * smoothingM * smoothingM * smoothingM;
        add(weight, curvaturePerM, curvatureSlopes);

        double excessPerM = Math.abs(curvaturePerM) - AIMED_LOCK_SHARE * chassis.maxCurvaturePerM();
        if (excessPerM > 0) {
            add(limitWeight * LOCK_M * LOCK_M, Math.copySign(excessPerM, curvaturePerM), curvatureSlopes);
        }
        if (knot > 1) {
            for (int i = 0; i < curvatureSlopes.length; i++) {
                changeSlopes[i + 2] += curvatureSlopes[i];
            }
            double ratio = STEERING_M / chassis.spacingM();
            add(weight * ratio * ratio, curvaturePerM - previousPerM, changeSlopes);
        }
    }

    private void addLaneKeeping(Corridor.Foot foot, double aheadM) {
        setPointSlopes(aheadM, 0, foot.offset);
        add(1, foot.offset.distanceM, slopes);
        double roomM = Math.max(0, foot.halfWidthM() - chassis.halfWidthM() - LANE_MARGIN_M);
        if (foot.offset.distanceM > roomM && placement.hasNeighbour(foot)) {
            add(foot.kind() == Track.Kind.LANE ? outOfLane : OUT_OF_CROSSING, foot.offset.distanceM - roomM, slopes);
        }
    }

    private void addOverstep(double aheadM, double leftM, SignedDistance beyond) {
        setPointSlopes(aheadM, leftM, beyond);
        add(limitWeight, beyond.distanceM, slopes);
    }

    /** For the offset of a point of the body, which moves with the axle and swings with the heading. */
    private void setPointSlopes(double aheadM, double leftM, SignedDistance offset) {
        double along = offset.x * alongX + offset.y * alongY;
        double across = offset.y * alongX - offset.x * alongY;
        setSlopes(0, (aheadM * across - leftM * along) / paceM, along / 6, across / 6, slopes);
        slopes[2] += offset.x;
        slopes[3] += offset.y;
    }

    /** From the slopes by the spline's first and second derivatives, each along the body and to its left. */
    private void setSlopes(
            double firstAlong, double firstLeft, double secondAlong, double secondLeft, double[] result) {
        double firstX = firstAlong * alongX - firstLeft * alongY;
        double firstY = firstAlong * alongY + firstLeft * alongX;
        double secondX = secondAlong * alongX - secondLeft * alongY;
        double secondY = secondAlong * alongY + secondLeft * alongX;
        result[0] = secondX - firstX / 2;
        result[1] = secondY - firstY / 2;
        result[2] = -2 * secondX;
        result[3] = -2 * secondY;
        result[4] = secondX + firstX / 2;
        result[5] = secondY + firstY / 2;
    }

    /** The slopes end with those of the control point after the knot. */
    private void add(double weight, double value, double[] byCoordinate) {
        total += weight * value * value;
        linear.add(weight, value, 2 * (knot + 2) - byCoordinate.length, byCoordinate);
    }
}
