package dev.interlace.server.ground;

import dev.interlace.server.network.Point;
import java.util.List;

/**
 * The bodies of a class with the front bumper at one position.
 *
 * @param directions unit vectors for all the ways that they may point
 */
record BodyPose(double positionM, Point front, List<Point> directions) {
    /** How far a body may turn between two poses. */
    static final double MAX_SWING_RAD = 0.06;

    Point lastDirection() {
        return directions.get(directions.size() - 1);
    }

    /** The unit vector from one point to another. */
    static Point direction(Point from, Point to) {
        double distanceM = from.distanceM(to);
        return distanceM == 0
                ? new Point(1, 0)
                : new Point((to.x() - from.x()) / distanceM, (to.y() - from.y()) / distanceM);
    }
}
