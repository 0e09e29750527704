package dev.interlace.server.steering;

/** A chassis at one pose in a corridor: how far it is from the middle of its lane, and from where it may be. */
final class CorridorPose {
    /** Between intersections, the bumper's middle may be outside its own lane by this much less than a verge. */
    private static final double BUMPER_SHORT_OF_VERGE_M = 0.1;

    /** Pavement this far beyond the side of a lane is another vehicle's. */
    private static final double NEIGHBOUR_M = 1;

    final Corridor.Foot rear;
    final Corridor.Foot front;

    private final ChassisClass chassis;
    private final Pavement pavement;
    private final Corridor.Foot wheel;
    private final SignedDistance offset = new SignedDistance();
    private double x;
    private double y;
    private double alongX;
    private double alongY;

    /** Is told of a point of the chassis, given from the rear axle, that is beyond where it may be. */
    interface Overstep {
        void found(double aheadM, double leftM, SignedDistance beyond);
    }

    CorridorPose(ChassisClass chassis, Corridor corridor, Pavement pavement) {
        this.chassis = chassis;
        this.pavement = pavement;
        this.rear = corridor.new Foot();
        this.front = corridor.new Foot();
        this.wheel = corridor.new Foot();
    }

    /** Puts the rear axle at a place, pointing along a unit vector. The two stations need only be about right. */
    void moveTo(double axleX, double axleY, double east, double north, double rearM, double frontM) {
        x = axleX;
        y = axleY;
        alongX = east;
        alongY = north;
        rear.locate(x, y, rearM);
        front.locate(x + chassis.axleToFrontM() * east, y + chassis.axleToFrontM() * north, frontM);
    }

    /** Whether it is so far within its lane that no wheel can be off the pavement. */
    boolean isWellInLane() {
        return rear.offset.distanceM + chassis.halfWidthM() <= rear.halfWidthM()
                && front.offset.distanceM + chassis.halfWidthM() <= front.halfWidthM();
    }

    /** Whether there is more pavement beyond the side of the lane that the rear axle or the bumper is nearer to. */
    boolean hasNeighbour(Corridor.Foot foot) {
        double aheadM = foot == front ? chassis.axleToFrontM() : 0;
        double outM = foot.halfWidthM() + NEIGHBOUR_M - foot.offset.distanceM;
        offset.distanceM = NEIGHBOUR_M / 2;
        pavement.narrow(x + aheadM * alongX + outM * foot.offset.x, y + aheadM * alongY + outM * foot.offset.y, offset);
        return offset.distanceM <= 0;
    }

    /** Reports each wheel that is further off the pavement than a verge, and the bumper if it is as far astray. */
    void findOversteps(double vergeM, Overstep overstep) {
        double share = chassis.wheelbaseM() / chassis.axleToFrontM();
        double frontAxleM = rear.stationM + share * (front.stationM - rear.stationM);
        for (int side = -1; side <= 1; side += 2) {
            checkWheel(0, side * chassis.halfWidthM(), rear.stationM, vergeM, overstep);
            checkWheel(chassis.wheelbaseM(), side * chassis.halfWidthM(), frontAxleM, vergeM, overstep);
        }
        if (front.isInTurningZone()) {
            check(front, chassis.axleToFrontM(), 0, vergeM + PathPlanner.OVERHANG_M - PathPlanner.VERGE_M, overstep);
        } else {
            double roomM = front.halfWidthM() + vergeM - BUMPER_SHORT_OF_VERGE_M;
            report(front, chassis.axleToFrontM(), 0, roomM, overstep);
        }
    }

    private void checkWheel(double aheadM, double leftM, double stationM, double vergeM, Overstep overstep) {
        wheel.locate(x + aheadM * alongX - leftM * alongY, y + aheadM * alongY + leftM * alongX, stationM);
        check(wheel, aheadM, leftM, vergeM, overstep);
    }

    private void check(Corridor.Foot foot, double aheadM, double leftM, double vergeM, Overstep overstep) {
        take(foot, foot.halfWidthM());
        if (offset.distanceM > vergeM) {
            pavement.narrow(x + aheadM * alongX - leftM * alongY, y + aheadM * alongY + leftM * alongX, offset);
            offset.distanceM -= vergeM;
            if (offset.distanceM > 0) {
                overstep.found(aheadM, leftM, offset);
            }
        }
    }

    private void report(Corridor.Foot foot, double aheadM, double leftM, double roomM, Overstep overstep) {
        take(foot, roomM);
        if (offset.distanceM > 0) {
            overstep.found(aheadM, leftM, offset);
        }
    }

    private void take(Corridor.Foot foot, double roomM) {
        offset.distanceM = foot.offset.distanceM - roomM;
        offset.x = foot.offset.x;
        offset.y = foot.offset.y;
    }
}
