package dev.interlace.sdk;

/** The server's check of a PositionReport, made on board. It looks only at the path around the setpoint. Immutable. */
final class ToleranceCheck {
    /** A vehicle that stands this far to the side of its path has not left the road. */
    private static final double IN_THE_WAY_M = 3;

    /** The server allows this much for rounding. A stricter check would raise alarms that no order follows. */
    private static final double ROUNDING_M = 0.01;

    private static final double MAX_ACCURACY_M = 2;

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
        double slackM = Math.min(measured.accuracyM(), MAX_ACCURACY_M) + ROUNDING_M;
        boolean within = geometry.hasSteering()
                ? allows(aheadM, foot.leftM(), slackM) && allowsRear(measured, nearest, slackM)
                : allowsIdeal(measured, planned, slackM);
        return new Deviation(measured, nearest, aheadM, foot.leftM(), within);
    }

    /** Where a trip enters its path, with its rear at the start. The server takes no Halt from further back. */
    double entryM() {
        return Math.min(vehicleLengthM, 0.9 * geometry.lengthM());
    }

    double alongM() {
        return alongM;
    }

    /** Whether the front bumper is on or beside the path, and further from its end than the tolerance. */
    boolean isShortOfTheEnd(Measurement measured) {
        double slackM = Math.min(measured.accuracyM(), MAX_ACCURACY_M) + ROUNDING_M;
        double footM = geometry.projectM(measured.front(), geometry.lengthM());
        return footM < geometry.lengthM() - alongM - slackM
                && geometry.pointAt(footM).distanceM(measured.front()) <= acrossM + slackM + IN_THE_WAY_M;
    }

    private boolean allows(double aheadM, double leftM, double slackM) {
        return Math.abs(aheadM) <= alongM + slackM && Math.abs(leftM) <= acrossM + slackM;
    }

    private boolean allowsRear(Measurement measured, Pose nearest, double slackM) {
        if (measured.headingRad().isEmpty()) {
            return true;
        }
        PlanGeometry.Point rear = measured.front().behind(measured.headingRad().getAsDouble(), vehicleLengthM);
        // In a bend, an error in the front's position along the path turns the body that it is compared with.
        double accuracyM = slackM - ROUNDING_M;
        return isNear(rear, nearest, slackM)
                || isNear(rear, new Pose(geometry, nearest.positionM() - accuracyM), slackM)
                || isNear(rear, new Pose(geometry, nearest.positionM() + accuracyM), slackM);
    }

    private boolean isNear(PlanGeometry.Point rear, Pose pose, double slackM) {
        return rear.distanceM(pose.behindFront(vehicleLengthM)) <= acrossM + slackM;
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
