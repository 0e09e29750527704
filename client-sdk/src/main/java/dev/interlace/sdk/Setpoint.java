package dev.interlace.sdk;

import java.util.Locale;

/** Where a plan puts the vehicle at one instant. Coordinates are the map's: x east and y north. Immutable. */
public final class Setpoint {
    private final Course course;
    private final double timeS;
    private final double positionM;
    private final double speedMps;
    private final double accelerationMps2;
    private final Course.Point front;

    Setpoint(Course course, Arc arc, double timeS) {
        double elapsedS = timeS - arc.startTimeS();
        this.course = course;
        this.timeS = timeS;
        this.positionM = arc.distanceAfterM(elapsedS);
        // Rounding can leave a standing vehicle a hair below zero.
        this.speedMps = Math.max(0, arc.speedAfterMps(elapsedS));
        this.accelerationMps2 = arc.accelerationAfterMps2(elapsedS);
        this.front = course.pointAt(positionM);
    }

    /** The instant. */
    public double timeS() {
        return timeS;
    }

    /** The middle of the front bumper, eastwards. */
    public double xM() {
        return front.xM();
    }

    /** The middle of the front bumper, northwards. */
    public double yM() {
        return front.yM();
    }

    /** Where the body points, anticlockwise from east, from -pi to pi. In a bend it lags the front bumper's course. */
    public double headingRad() {
        return course.headingRad(positionM, front);
    }

    /** The speed along the path, never negative. */
    public double speedMps() {
        return speedMps;
    }

    /** The acceleration along the path. */
    public double accelerationMps2() {
        return accelerationMps2;
    }

    /** The front bumper's distance along the plan's path. */
    public double positionM() {
        return positionM;
    }

    /** The map's lane under the front bumper; during a lane change, the one being entered. Empty if not given. */
    public String laneId() {
        return course.laneIdAt(positionM);
    }

    /** How far along that lane the front bumper is. */
    public double lanePositionM() {
        return course.lanePositionAtM(positionM);
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "(%.2f, %.2f) at %.2f m/s, time %.3f s", xM(), yM(), speedMps, timeS);
    }
}
