package dev.interlace.server.network;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/** Where edges meet, with the paths through it. */
public record Intersection(String id, List<Path> paths) {

    /** A path from the end of one lane to the start of another. */
    public record Path(Track track, Edge to) {
        public String id() {
            return track.labels().get(0).laneId();
        }
    }

    /** The paper's conflict point: where two centre lines cross or merge, and how far along each that is. */
    public record ConflictPoint(Point place, Path first, double firstM, Path second, double secondM) {}

    private static final double SAME_PLACE_M = 0.01;

    /** For people and for the paper's model. Planning keeps whole bodies apart and does not use these. */
    public List<ConflictPoint> conflictPoints() {
        List<ConflictPoint> points = new ArrayList<>();
        for (int i = 0; i < paths.size(); i++) {
            for (int k = i + 1; k < paths.size(); k++) {
                points.addAll(between(paths.get(i), paths.get(k)));
            }
        }
        return points;
    }

    private static List<ConflictPoint> between(Path first, Path second) {
        Polyline a = first.track().shape();
        Polyline b = second.track().shape();
        // Paths that share an end may brush each other on the way, which is no further conflict.
        if (a.last().distanceM(b.last()) < SAME_PLACE_M) {
            return List.of(new ConflictPoint(a.last(), first, a.lengthM(), second, b.lengthM()));
        }
        if (a.first().distanceM(b.first()) < SAME_PLACE_M) {
            return List.of();
        }
        List<ConflictPoint> points = new ArrayList<>();
        for (int i = 0; i + 1 < a.size(); i++) {
            for (int k = 0; k + 1 < b.size(); k++) {
                Coordinate hit = segment(a, i).intersection(segment(b, k));
                if (hit == null) {
                    continue;
                }
                Point place = new Point(hit.x, hit.y);
                if (points.stream().allMatch(known -> known.place().distanceM(place) >= SAME_PLACE_M)) {
                    double firstM = a.distanceM(i) + a.point(i).distanceM(place);
                    double secondM = b.distanceM(k) + b.point(k).distanceM(place);
                    points.add(new ConflictPoint(place, first, firstM, second, secondM));
                }
            }
        }
        return points;
    }

    private static LineSegment segment(Polyline line, int index) {
        Point from = line.point(index);
        Point to = line.point(index + 1);
        return new LineSegment(from.x(), from.y(), to.x(), to.y());
    }
}
