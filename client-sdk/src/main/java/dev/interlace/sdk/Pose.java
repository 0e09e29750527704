package dev.interlace.sdk;

import java.util.Locale;

/**
 * How a plan has the vehicle at one position on its path, whenever it gets there. Immutable.
 *
 * <p>The rear axle, the curvature and the steering angle exist only for a vehicle with a {@link Build}. Unless {@link
 * #hasSteering()}, asking for them throws {@link IllegalStateException}.
 */
public final class Pose {
    private final PlanGeometry geometry;
    private final double positionM;
    private final PlanGeometry.Point front;

    Pose(PlanGeometry geometry, double positionM) {
        this.geometry = geometry;
        this.positionM = positionM;
        this.front = geometry.pointAt(positionM);
    }

    /** The front bumper's distance along the plan's path. */
    public double positionM() {
        return positionM;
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
        return geometry.headingRad(positionM, front);
    }

    /** The map's lane under the front bumper. */
    public String laneId() {
        return geometry.laneIdAt(positionM);
    }

    /** The front bumper's distance along that lane. */
    public double lanePositionM() {
        return geometry.lanePositionAtM(positionM);
    }

    /** Whether the plan says how to steer. It does exactly if the vehicle has a {@link Vehicle#steeredBuild()}. */
    public boolean hasSteering() {
        return geometry.hasSteering();
    }

    /** The middle of the rear axle, eastwards. */
    public double rearAxleXM() {
        return behindFront(geometry.steering().bumperToRearAxleM()).xM();
    }

    /** The middle of the rear axle, northwards. */
    public double rearAxleYM() {
        return behindFront(geometry.steering().bumperToRearAxleM()).yM();
    }

    /** Of the rear axle's path, positive to the left. */
    public double curvaturePerM() {
        return geometry.steering().curvaturePerM(positionM);
    }

    /** Of one front wheel in the middle of the axle, positive to the left, if the tyres do not slip. */
    public double steeringAngleRad() {
        return geometry.steering().angleRad(positionM);
    }

    PlanGeometry.Point behindFront(double distanceM) {
        return front.behind(headingRad(), distanceM);
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT, "(%.2f, %.2f) heading %.3f rad, at %.2f m", xM(), yM(), headingRad(), positionM);
    }
}
