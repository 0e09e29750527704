package dev.interlace.server.timetable;

/**
 * The further time that a vehicle must keep behind one with better brakes. If both brake fully from the same speed, the
 * follower needs {@code v^2 / 2} times the difference of their inverse rates more road. This margin gives it that, so
 * its reaction time stays whole. Between vehicles that brake alike it is 0.
 *
 * <p>An instance knows the extremes among some plans, and so how far a search for clashes with those must look.
 */
record BrakingMargin(double topMps, double weakestMps2, double hardestMps2) {
    static final BrakingMargin NONE = new BrakingMargin(0, Double.POSITIVE_INFINITY, 0);

    static double betweenS(Course leader, Course follower) {
        return marginS(rateMps2(leader), rateMps2(follower), follower.topSpeedMps());
    }

    BrakingMargin including(Course course) {
        return new BrakingMargin(
                Math.max(topMps, course.topSpeedMps()),
                Math.min(weakestMps2, rateMps2(course)),
                Math.max(hardestMps2, rateMps2(course)));
    }

    /** The most that the course's vehicle must keep behind any of these. */
    double asFollowerS(Course course) {
        return marginS(hardestMps2, rateMps2(course), course.topSpeedMps());
    }

    /** The most that any of these must keep behind the course's vehicle. */
    double asLeaderS(Course course) {
        return marginS(rateMps2(course), weakestMps2, topMps);
    }

    private static double rateMps2(Course course) {
        return course.vehicle().emergencyDecelerationMps2();
    }

    private static double marginS(double leaderMps2, double followerMps2, double speedMps) {
        return followerMps2 < leaderMps2 ? speedMps / 2 * (1 / followerMps2 - 1 / leaderMps2) : 0;
    }
}
