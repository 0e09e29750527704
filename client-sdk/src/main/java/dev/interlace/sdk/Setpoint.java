package dev.interlace.sdk;

import java.util.Locale;

/**
 * Where a plan puts the vehicle at one instant. Coordinates are the map's: x east and y north. Immutable.
 *
 * <p>The figures of the rear axle, the curvature, the steering angle and the yaw rate exist only for a vehicle with a
 * {@link Build}. Unless {@link #hasSteering()}, asking for them throws {@link IllegalStateException}.
 */
public final class Setpoint {
    private final PlanGeometry geometry;
    private final double timeS;
    private final double positionM;
    private final double speedMps;
    private final double accelerationMps2;
    private final Pose pose;

    Setpoint(PlanGeometry geometry, Arc arc, double timeS) {
        double elapsedS = timeS - arc.startTimeS();
        this.geometry = geometry;
        this.timeS = timeS;
        this.positionM = arc.distanceAfterM(elapsedS);
        // Rounding can leave a standing vehicle a hair below zero.
        this.speedMps = Math.max(0, arc.speedAfterMps(elapsedS));
        this.accelerationMps2 = arc.accelerationAfterMps2(elapsedS);
        this.pose = new Pose(geometry, positionM);
    }

    /** The instant. */
    public double timeS() {
        return timeS;
    }

    /** The middle of the front bumper, eastwards. */
    public double xM() {
        return pose.xM();
    }

    /** The middle of the front bumper, northwards. */
    public double yM() {
        return pose.yM();
    }

    /** Where the body points, anticlockwise from east, from -pi to pi. In a bend it lags the front bumper's course. */
    public double headingRad() {
        return pose.headingRad();
    }

    /** The front bumper's speed along the path, never negative. */
    public double speedMps() {
        return speedMps;
    }

    /** The front bumper's acceleration along the path. */
    public double accelerationMps2() {
        return accelerationMps2;
    }

    /** The front bumper's distance along the plan's path. */
    public double positionM() {
        return positionM;
    }

    /** The map's lane under the front bumper; during a lane change, the one being entered. Empty if not given. */
    public String laneId() {
        return geometry.laneIdAt(positionM);
    }

    /** How far along that lane the front bumper is. */
    public double lanePositionM() {
        return geometry.lanePositionAtM(positionM);
    }

    /** Whether the plan says how to steer. It does exactly if the vehicle has a {@link Vehicle#steeredBuild()}. */
    public boolean hasSteering() {
        return pose.hasSteering();
    }

    /** The middle of the rear axle, eastwards. */
    public double rearAxleXM() {
        return pose.rearAxleXM();
    }

    /** The middle of the rear axle, northwards. */
    public double rearAxleYM() {
        return pose.rearAxleYM();
    }

    /** How fast the rear axle rolls along the heading. In a bend that is less than {@link #speedMps()}. */
    public double rearAxleSpeedMps() {
        return geometry.steering().rearAxleSpeedMps(positionM, speedMps);
    }

    /** How fast {@link #rearAxleSpeedMps()} changes. */
    public double rearAxleAccelerationMps2() {
        return geometry.steering().rearAxleAccelerationMps2(positionM, speedMps, accelerationMps2);
    }

    /** Of the rear axle's path, positive to the left. */
    public double curvaturePerM() {
        return pose.curvaturePerM();
    }

    /** Of one front wheel in the middle of the axle, positive to the left, if the tyres do not slip. */
    public double steeringAngleRad() {
        return pose.steeringAngleRad();
    }

    /** How fast the heading turns, positive to the left. */
    public double yawRateRadps() {
        return curvaturePerM() * rearAxleSpeedMps();
    }

    /** How the vehicle lies at this setpoint's position. */
    public Pose pose() {
        return pose;
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "(%.2f, %.2f) at %.2f m/s, time %.3f s", xM(), yM(), speedMps, timeS);
    }
}
