package dev.interlace.server.steering;

import dev.interlace.server.network.Point;
import org.locationtech.jts.geom.Envelope;

/** All that is within a half width of a straight piece of line, which runs from a point along a unit vector. */
record Strip(double x, double y, double alongX, double alongY, double lengthM, double halfWidthM) {
    static Strip between(Point from, Point to, double halfWidthM) {
        double lengthM = from.distanceM(to);
        return new Strip(
                from.x(), from.y(), (to.x() - from.x()) / lengthM, (to.y() - from.y()) / lengthM, lengthM, halfWidthM);
    }

    /** How far along the line its nearest place to the point is. */
    double footM(double pointX, double pointY) {
        double alongM = (pointX - x) * alongX + (pointY - y) * alongY;
        return alongM < 0 ? 0 : alongM > lengthM ? lengthM : alongM;
    }

    double squaredDistance(double pointX, double pointY, double footM) {
        double east = pointX - x - footM * alongX;
        double north = pointY - y - footM * alongY;
        return east * east + north * north;
    }

    /** The point's offset from the foot, less a radius. */
    void measure(double pointX, double pointY, double footM, double radiusM, SignedDistance result) {
        result.set(pointX - x - footM * alongX, pointY - y - footM * alongY, radiusM);
    }

    Envelope envelope() {
        Envelope envelope = new Envelope(x, x + lengthM * alongX, y, y + lengthM * alongY);
        envelope.expandBy(halfWidthM);
        return envelope;
    }
}
