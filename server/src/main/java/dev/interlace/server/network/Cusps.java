package dev.interlace.server.network;

import java.util.ArrayList;
import java.util.List;

/** Removes the places where a drawn shape briefly runs backwards. A body that followed one would flip. */
final class Cusps {
    /** A bend of more than 120 degrees at one point. */
    private static final double REVERSAL_COSINE = -0.5;

    private Cusps() {}

    /** The same line, with the same ends, less the points at which it turns back. */
    static Polyline remove(Polyline line) {
        List<Point> kept = new ArrayList<>();
        for (Point point : line.points()) {
            while (kept.size() >= 2 && turnsBack(kept.get(kept.size() - 2), kept.get(kept.size() - 1), point)) {
                kept.remove(kept.size() - 1);
            }
            kept.add(point);
        }
        return Polyline.through(kept);
    }

    /** The same for a line that a vehicle reaches from {@code before} and leaves towards {@code after}. */
    static Polyline remove(Point before, Polyline line, Point after) {
        List<Point> points = remove(line).points();
        while (points.size() > 2 && turnsBack(before, points.get(0), points.get(1))) {
            points.remove(1);
        }
        while (points.size() > 2 && turnsBack(points.get(points.size() - 2), points.get(points.size() - 1), after)) {
            points.remove(points.size() - 2);
        }
        return remove(Polyline.through(points));
    }

    static boolean turnsBack(Point a, Point b, Point c) {
        double dot = (b.x() - a.x()) * (c.x() - b.x()) + (b.y() - a.y()) * (c.y() - b.y());
        return dot < REVERSAL_COSINE * a.distanceM(b) * b.distanceM(c);
    }
}
