package dev.interlace.server.steering;

import dev.interlace.server.network.AxlePath;
import dev.interlace.server.network.Point;
import dev.interlace.server.steering.SplineCost.Strictness;
import java.util.List;

/**
 * Fits a spline for a rear axle along a corridor: the Gauss-Newton method on {@link SplineCost}, with limits as
 * penalties whose weight rises until they hold. It finds a local best, so it can miss a way that needs another kind of
 * manoeuvre. Whether the result can be driven is checked apart from the cost. The same input always gives the same
 * result.
 */
final class SplineFit {
    /**
     * The first stage keeps off the verge and holds to the lane. With a weight of 30 for that, cars swing out to take
     * turns faster and hold up the opposite lane, and the mean trip on grid5 takes over 140 s and not under 110 s. The
     * cost sees only the knots, so the last stages aim for less of the verge again, to clear a kerb between them.
     */
    private static final List<Strictness> STAGES = List.of(
            new Strictness(1500, 0, 1000, 1),
            new Strictness(5000, 0.2, 100, 1),
            new Strictness(30_000, 0.1, 100, 1),
            new Strictness(300_000, 0, 100, 1));

    /**
     * A second try from the centre line, which stays close to it. The first can cut a corner so far that a wheel gets
     * onto pavement beyond a kerb, from where no small step brings it back.
     */
    private static final List<Strictness> CAUTIOUS_STAGES = List.of(
            new Strictness(500, 0.1, 100, 0.35),
            new Strictness(3000, 0.2, 30, 0.35),
            new Strictness(20_000, 0.1, 30, 0.35),
            new Strictness(100_000, 0, 30, 0.35));

    /** A step is cut short where it runs into a limit, which the next one knows of. So it takes a few to be sure. */
    private static final int MAX_SHORT_STEPS = 4;

    private static final int MAX_STEPS = 40;
    private static final double MAX_STEP_M = 1;
    private static final double SHORTEST_STEP_SHARE = 0.002;
    private static final double SETTLED_M = 0.01;
    private static final double SETTLED_COST_SHARE = 0.003;
    private static final double DAMPING = 0.01;
    private static final int SMOOTHING_PASSES = 4;

    /** Short of the verge, which leaves room for what happens between the checked poses and within a class. */
    private static final double CHECKED_VERGE_M = PathPlanner.VERGE_M - 0.1;

    /** Stricter stages do not make up for this much. */
    private static final double HOPELESS_M = 0.5;

    private static final int CHECKS_PER_KNOT = 4;

    /**
     * Control points that a fit starts or ends with.
     *
     * @param stationM of the one that is next to the free points
     */
    record End(List<Point> points, double stationM) {}

    private final ChassisClass chassis;
    private final CorridorPose placement;
    private final BandedLeastSquares linear;
    private final SplineCost cost;
    private final int firstFree;
    private final int endFree;
    private Spline spline;
    private double[] rearM;
    private double[] frontM;
    private double total;
    private double worstOverstepM;
    private double faultFromM;
    private double faultToM;

    SplineFit(ChassisClass chassis, Corridor corridor, Pavement pavement, End start, End end) {
        this.chassis = chassis;
        double lengthM = end.stationM() - start.stationM();
        int steps = (int) Math.max(2, Math.round(lengthM / chassis.spacingM()));
        firstFree = start.points().size();
        endFree = firstFree + steps - 1;
        spline = new Spline(endFree + end.points().size());
        rearM = new double[spline.size()];
        frontM = new double[spline.size()];
        for (int i = 0; i < spline.size(); i++) {
            rearM[i] = start.stationM() + (i - firstFree + 1) * lengthM / steps;
            frontM[i] = rearM[i] + chassis.axleToFrontM();
            spline.set(
                    i,
                    i < firstFree
                            ? start.points().get(i)
                            : i < endFree
                                    ? corridor.pointAt(rearM[i])
                                    : end.points().get(i - endFree));
        }
        placement = new CorridorPose(chassis, corridor, pavement);
        linear = new BandedLeastSquares(2 * spline.size());
        cost = new SplineCost(chassis, placement, linear);
        smooth();
    }

    /** A first guess with kinks is too far from linear for the first steps. */
    private void smooth() {
        for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
            Point before = spline.point(firstFree - 1);
            for (int i = firstFree; i < endFree; i++) {
                Point here = spline.point(i);
                spline.set(i, here.towards(before.towards(spline.point(i + 1), 0.5), 0.5));
                before = here;
            }
        }
    }

    Spline spline() {
        return spline;
    }

    /** The station of the rear axle at a knot. */
    double rearStationM(int knot) {
        return rearM[knot];
    }

    /** The parameter at which the front bumper first gets to a station, kept within the spline. */
    double parameterAt(double frontStationM) {
        int knot = 2;
        while (knot + 2 < spline.size() && frontM[knot] < frontStationM) {
            knot++;
        }
        double share = (frontStationM - frontM[knot - 1]) / (frontM[knot] - frontM[knot - 1]);
        return knot - 1 + (share > 0 ? Math.min(1, share) : 0);
    }

    /** Fits the spline, and says whether it can be driven while the front bumper is between two stations. */
    boolean fit(double fromM, double toM) {
        // Steps replace the spline, and only the stations of the first guess are changed in place.
        Spline guess = spline;
        double[] guessedRearM = rearM.clone();
        double[] guessedFrontM = frontM.clone();
        if (fit(STAGES, fromM, toM)) {
            return true;
        }
        spline = guess;
        rearM = guessedRearM;
        frontM = guessedFrontM;
        return fit(CAUTIOUS_STAGES, fromM, toM);
    }

    private boolean fit(List<Strictness> stages, double fromM, double toM) {
        for (Strictness stage : stages) {
            minimise(stage);
            if (isDrivable(Math.floor(parameterAt(fromM)), Math.ceil(parameterAt(toM)))) {
                return true;
            }
            if (stage.weight() > stages.get(0).weight() && worstOverstepM > HOPELESS_M) {
                break;
            }
        }
        return false;
    }

    /** After a fit that failed, the first station of the rear axle at which a limit is broken. */
    double faultFromM() {
        return faultFromM;
    }

    /** The last such station of the front bumper, in that same place. */
    double faultToM() {
        return faultToM;
    }

    private void minimise(Strictness strictness) {
        total = cost.evaluate(spline, rearM, frontM, strictness);
        for (int i = 0, shortSteps = 0; i < MAX_STEPS && shortSteps < MAX_SHORT_STEPS; i++) {
            double[] step = linear.solve(2 * firstFree, 2 * endFree, DAMPING);
            double longestM = 0;
            for (double each : step) {
                longestM = Math.max(longestM, Math.abs(each));
            }
            double before = total;
            double share = longestM > SETTLED_M ? descend(step, Math.min(1, MAX_STEP_M / longestM), strictness) : 0;
            boolean gained = total < before * (1 - SETTLED_COST_SHARE);
            if (share == 0 || (share == 1 && !gained)) {
                return;
            }
            shortSteps = gained ? 0 : shortSteps + 1;
        }
    }

    /** Takes as much of the step as lowers the cost, and returns that share. */
    private double descend(double[] step, double firstShare, Strictness strictness) {
        for (double share = firstShare; share > SHORTEST_STEP_SHARE * firstShare; share /= 3) {
            Spline moved = new Spline(spline.size());
            for (int i = 0; i < spline.size(); i++) {
                moved.xs[i] = spline.xs[i] + share * step[2 * i];
                moved.ys[i] = spline.ys[i] + share * step[2 * i + 1];
            }
            double[] movedRearM = rearM.clone();
            double[] movedFrontM = frontM.clone();
            double found = cost.evaluate(moved, movedRearM, movedFrontM, strictness);
            if (found < total) {
                spline = moved;
                rearM = movedRearM;
                frontM = movedFrontM;
                total = found;
                return share;
            }
        }
        return 0;
    }

    private boolean isDrivable(double from, double to) {
        worstOverstepM = 0;
        faultFromM = Double.POSITIVE_INFINITY;
        faultToM = Double.NEGATIVE_INFINITY;
        boolean wasWellInLane = place(from);
        for (double knot = from; knot < to; knot++) {
            boolean wellInLane = place(knot + 1);
            for (int i = 1; i < CHECKS_PER_KNOT && !(wasWellInLane && wellInLane); i++) {
                place(knot + (double) i / CHECKS_PER_KNOT);
            }
            wasWellInLane = wellInLane;
        }
        return faultFromM > faultToM;
    }

    /** Notes any limit that is broken at a parameter, and says whether the chassis is well in its lane there. */
    private boolean place(double parameter) {
        AxlePath.Pose pose = spline.poseAt(parameter);
        Point along = pose.direction();
        int knot = (int) Math.round(parameter);
        placement.moveTo(pose.x(), pose.y(), along.x(), along.y(), rearM[knot], frontM[knot]);
        if (!(Math.abs(pose.curvaturePerM()) <= chassis.maxCurvaturePerM())) {
            noteFault(0);
        }
        placement.findOversteps(CHECKED_VERGE_M, (aheadM, leftM, beyond) -> noteFault(beyond.distanceM));
        return placement.isWellInLane();
    }

    private void noteFault(double overstepM) {
        worstOverstepM = Math.max(worstOverstepM, overstepM);
        faultFromM = Math.min(faultFromM, placement.rear.stationM);
        if (placement.rear.stationM > faultFromM + chassis.approachM()) {
            return;
        }
        faultToM = Math.max(faultToM, Math.max(placement.rear.stationM, placement.front.stationM));
    }
}
