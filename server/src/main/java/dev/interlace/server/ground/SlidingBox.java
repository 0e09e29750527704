package dev.interlace.server.ground;

import dev.interlace.server.network.Point;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A rectangle that slides without turning while a front bumper goes from {@code fromM} to {@code toM} on its track,
 * and holds the body all the while. Where two of these overlap is a linear problem, so it needs no rounding to cells.
 *
 * @param centre at {@code fromM}
 * @param drift how far the centre moves for each metre that the bumper does
 * @param axis a unit vector along the rectangle
 */
record SlidingBox(
        double fromM, double toM, Point centre, Point drift, Point axis, double halfLengthM, double halfWidthM) {

    Envelope envelope() {
        double lengthM = toM - fromM;
        Envelope envelope = new Envelope(
                centre.x(), centre.x() + drift.x() * lengthM, centre.y(), centre.y() + drift.y() * lengthM);
        envelope.expandBy(radiusM(1, 0), radiusM(0, 1));
        return envelope;
    }

    /** The part of it between two positions, which must not lie wholly outside it. */
    SlidingBox between(double firstM, double lastM) {
        double skippedM = Math.max(0, firstM - fromM);
        Point moved = new Point(centre.x() + drift.x() * skippedM, centre.y() + drift.y() * skippedM);
        return new SlidingBox(fromM + skippedM, Math.min(toM, lastM), moved, drift, axis, halfLengthM, halfWidthM);
    }

    private double radiusM(double x, double y) {
        return halfLengthM * Math.abs(axis.x() * x + axis.y() * y) + halfWidthM * Math.abs(axis.x() * y - axis.y() * x);
    }

    /** The pairs of positions at which the two boxes overlap, or null if there are none. */
    @Nullable
    Overlap overlap(SlidingBox other, ConvexPolygon pairs) {
        if (staysApart(other, axis.x(), axis.y()) || staysApart(other, -axis.y(), axis.x())) {
            return null;
        }
        pairs.reset(toM - fromM, other.toM - other.fromM);
        // Rectangles overlap exactly when their shadows do on all four of their axes.
        boolean overlaps = clip(pairs, other, -axis.y(), axis.x())
                && clip(pairs, other, -other.axis.y(), other.axis.x())
                && clip(pairs, other, axis.x(), axis.y())
                && clip(pairs, other, other.axis.x(), other.axis.y());
        if (!overlaps) {
            return null;
        }
        return new Overlap(
                fromM - pairs.max(-1, 0),
                fromM + pairs.max(1, 0),
                other.fromM - pairs.max(0, -1),
                other.fromM + pairs.max(0, 1),
                fromM - other.fromM + pairs.max(1, -1),
                other.fromM - fromM + pairs.max(-1, 1));
    }

    /** Whether the boxes' shadows on an axis never touch. Most pairs are dismissed by this alone. */
    private boolean staysApart(SlidingBox other, double x, double y) {
        double myTravelM = (drift.x() * x + drift.y() * y) * (toM - fromM);
        double theirTravelM = (other.drift.x() * x + other.drift.y() * y) * (other.toM - other.fromM);
        double apartM = (other.centre.x() - centre.x()) * x + (other.centre.y() - centre.y()) * y;
        return Math.abs(apartM + (theirTravelM - myTravelM) / 2)
                > radiusM(x, y) + other.radiusM(x, y) + (Math.abs(myTravelM) + Math.abs(theirTravelM)) / 2;
    }

    private boolean clip(ConvexPolygon pairs, SlidingBox other, double x, double y) {
        double apartM = (other.centre.x() - centre.x()) * x + (other.centre.y() - centre.y()) * y;
        double mine = drift.x() * x + drift.y() * y;
        double theirs = other.drift.x() * x + other.drift.y() * y;
        double touchingM = radiusM(x, y) + other.radiusM(x, y);
        return pairs.keep(-mine, theirs, touchingM - apartM) && pairs.keep(mine, -theirs, touchingM + apartM);
    }
}
