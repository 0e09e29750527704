package dev.interlace.sdk;

import java.util.Comparator;

/** The server's check of a PositionReport, made on board. It looks only at the path around the setpoint. Immutable. */
final class ToleranceCheck {
    /** A vehicle that stands this far to the side of its path has not left the road. */
    static final double IN_THE_WAY_M = 3;

    /** The server allows this much for rounding. A stricter check would raise alarms that no order follows. */
    private static final double ROUNDING_M = 0.01;

    private static final double SAME_WAY_RAD = 0.5;

    /** How much a path may turn between the place nearest to the front and the one that fits the body. */
    private static final double BEND_RAD = 0.05;

    private static final double MAX_ACCURACY_M = 2;
    private static final double PRECISION_M = 0.002;

    /** The nearest place is within twice the distance to the setpoint in a straight line, and more round a bend. */
    private static final double SEARCH_PER_DISTANCE = 3;

    private static final double MAX_SEARCH_M = 100;

    private final PlanGeometry geometry;
    private final double vehicleLengthM;
    private final double alongM;
    private final double acrossM;

    ToleranceCheck(PlanGeometry geometry, Vehicle vehicle) {
        this.geometry = geometry;
        this.vehicleLengthM = vehicle.lengthM();
        this.alongM = vehicle.steeredBuild().map(Build::toleranceAlongM).orElse(Build.DEFAULT_TOLERANCE_ALONG_M);
        this.acrossM = vehicle.steeredBuild().map(Build::toleranceAcrossM).orElse(Build.DEFAULT_TOLERANCE_ACROSS_M);
    }

    Deviation compare(Measurement measured, Pose planned) {
        double distanceM = measured.front().distanceM(new PlanGeometry.Point(planned.xM(), planned.yM()));
        PlanGeometry.Projection foot = geometry.nearest(
                measured.front(), planned.positionM(), Math.min(SEARCH_PER_DISTANCE * distanceM, MAX_SEARCH_M));
        Pose nearest = new Pose(geometry, foot.positionM());
        double aheadM = foot.positionM() - planned.positionM();
        double slackM = accuracyM(measured) + ROUNDING_M;
        boolean within = geometry.hasSteering()
                ? allowsFront(measured, planned, foot, slackM) && allowsRear(measured, planned, nearest, slackM)
                : allowsIdeal(measured, planned, slackM);
        return new Deviation(measured, nearest, aheadM, foot.leftM(), within);
    }

    /**
     * Where a trip enters its path, by default with its rear at the start. The server takes no Halt from further back.
     */
    double entryM() {
        return geometry.exactEntryM().orElse(Math.min(vehicleLengthM, 0.9 * geometry.lengthM()));
    }

    double alongM() {
        return alongM;
    }

    /**
     * Where on the whole path a front bumper is. Of the passes that it may be on within its tolerance, this takes those
     * that go its way, and of them the nearest to a guess.
     */
    double positionOf(Measurement measured, double guessM) {
        return bestPassM(measured, nearestTo(guessM));
    }

    /**
     * The same for a vehicle that may have been stopped anywhere. The end of a round trip may lie on an earlier pass,
     * and to be wrong about having arrived would free the ground under it, so any earlier pass goes first.
     */
    double positionBeforeArrivalOf(Measurement measured, double guessM) {
        return bestPassM(
                measured,
                Comparator.comparing((Double atM) -> !isShortOfTheEnd(measured, atM))
                        .thenComparing(nearestTo(guessM)));
    }

    private static Comparator<Double> nearestTo(double guessM) {
        return Comparator.comparingDouble(atM -> Math.abs(atM - guessM));
    }

    private double bestPassM(Measurement measured, Comparator<Double> preference) {
        // In a bend, an ideal body's error along itself is one across the path.
        double rangeM = acrossM + (geometry.hasSteering() ? 0 : alongM) + accuracyM(measured);
        return geometry.passesOf(measured.front(), rangeM + ROUNDING_M).stream()
                .map(PlanGeometry.Projection::positionM)
                .min(Comparator.comparing((Double atM) -> pointsAnotherWay(measured, atM, rangeM))
                        .thenComparing(preference))
                .orElseThrow();
    }

    /** A steered body has both bumpers within the range of their places. An ideal one may report any heading. */
    private boolean pointsAnotherWay(Measurement measured, double positionM, double rangeM) {
        double plannedRad = new Pose(geometry, positionM).headingRad();
        double allowedRad = geometry.hasSteering() ? 2 * rangeM / vehicleLengthM + BEND_RAD : SAME_WAY_RAD;
        return Math.cos(measured.headingRad().orElse(plannedRad) - plannedRad)
                < Math.cos(Math.min(allowedRad, SAME_WAY_RAD));
    }

    /** What a measurement's accuracy counts for. */
    static double accuracyM(Measurement measured) {
        return Math.min(measured.accuracyM(), MAX_ACCURACY_M);
    }

    /** Whether the front bumper is on or beside the path, and further from its end than the tolerance. */
    boolean isShortOfTheEnd(Measurement measured) {
        return isShortOfTheEnd(measured, positionOf(measured, geometry.lengthM()));
    }

    /** The same, given the pass that it is on. */
    boolean isShortOfTheEnd(Measurement measured, double footM) {
        double slackM = accuracyM(measured) + ROUNDING_M;
        return footM < geometry.lengthM() - alongM - slackM
                && geometry.pointAt(footM).distanceM(measured.front()) <= acrossM + slackM + IN_THE_WAY_M;
    }

    private boolean allows(double aheadM, double leftM, double slackM) {
        return Math.abs(aheadM) <= alongM + slackM && Math.abs(leftM) <= acrossM + slackM;
    }

    /** Inside a corner of the path, two places some way apart are about equally near. */
    private boolean allowsFront(Measurement measured, Pose planned, PlanGeometry.Projection foot, double slackM) {
        double allowedM = Math.max(
                planned.positionM() - alongM - slackM,
                Math.min(foot.positionM(), planned.positionM() + alongM + slackM));
        return geometry.pointAt(allowedM).distanceM(measured.front())
                <= Math.min(acrossM + slackM, Math.abs(foot.leftM()) + PRECISION_M);
    }

    /**
     * In a bend the rear moves another way than the front, so the position that fits the whole body best is not the one
     * nearest to the front. It is found by bisection.
     */
    private boolean allowsRear(Measurement measured, Pose planned, Pose nearest, double slackM) {
        if (measured.headingRad().isEmpty()) {
            return true;
        }
        double maxErrorM = acrossM + slackM;
        double fromM = Math.max(nearest.positionM() - maxErrorM, planned.positionM() - alongM - slackM);
        double toM = Math.min(nearest.positionM() + maxErrorM, planned.positionM() + alongM + slackM);
        while (true) {
            double middleM = (fromM + toM) / 2;
            double errorM = bodyErrorM(measured, middleM);
            if (errorM <= maxErrorM || toM - fromM < PRECISION_M) {
                return errorM <= maxErrorM;
            } else if (bodyErrorM(measured, middleM + PRECISION_M / 2) < errorM) {
                fromM = middleM;
            } else {
                toM = middleM;
            }
        }
    }

    /** The larger of the two bumpers' distances from where the plan has them at a position. */
    private double bodyErrorM(Measurement measured, double positionM) {
        Pose pose = new Pose(geometry, positionM);
        PlanGeometry.Point rear = measured.front().behind(measured.headingRad().orElseThrow(), vehicleLengthM);
        return Math.max(
                measured.front().distanceM(pose.behindFront(0)), rear.distanceM(pose.behindFront(vehicleLengthM)));
    }

    /** With no build, the error may be measured along the body or along the path, which differ in a bend. */
    private boolean allowsIdeal(Measurement measured, Pose planned, double slackM) {
        double headingRad = planned.headingRad();
        double eastM = measured.xM() - planned.xM();
        double northM = measured.yM() - planned.yM();
        double aheadM = eastM * Math.cos(headingRad) + northM * Math.sin(headingRad);
        double leftM = northM * Math.cos(headingRad) - eastM * Math.sin(headingRad);
        if (allows(aheadM, leftM, slackM)) {
            return true;
        }
        PlanGeometry.Projection foot = geometry.nearest(measured.front(), planned.positionM(), alongM + slackM);
        return Math.abs(foot.leftM()) <= acrossM + slackM;
    }
}
