package dev.interlace.server.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/** A line through points, addressed by the distance along it. It may be a single point, of length zero. */
public final class Polyline {
    /** Points closer than this are one point. */
    public static final double SAME_POINT_M = 1e-6;

    private final double[] xs;
    private final double[] ys;
    private final double[] distancesM;

    private Polyline(double[] xs, double[] ys, double[] distancesM) {
        this.xs = xs;
        this.ys = ys;
        this.distancesM = distancesM;
    }

    /** The line through at least one point. Repeated points are dropped. */
    public static Polyline through(List<Point> points) {
        double[] xs = new double[points.size()];
        double[] ys = new double[points.size()];
        double[] distancesM = new double[points.size()];
        int size = 0;
        Point last = points.get(0);
        for (Point point : points) {
            double stepM = last.distanceM(point);
            if (size == 0 || stepM >= SAME_POINT_M) {
                xs[size] = point.x();
                ys[size] = point.y();
                distancesM[size] = size == 0 ? 0 : distancesM[size - 1] + stepM;
                size++;
                last = point;
            }
        }
        return new Polyline(Arrays.copyOf(xs, size), Arrays.copyOf(ys, size), Arrays.copyOf(distancesM, size));
    }

    /** The given tracks' shapes, end to end. */
    public static Polyline along(List<Track> tracks) {
        List<Point> points = new ArrayList<>();
        tracks.forEach(track -> points.addAll(track.shape().points()));
        return through(points);
    }

    public int size() {
        return xs.length;
    }

    public Point point(int index) {
        return new Point(xs[index], ys[index]);
    }

    public Point first() {
        return point(0);
    }

    public Point last() {
        return point(xs.length - 1);
    }

    public List<Point> points() {
        List<Point> points = new ArrayList<>(xs.length);
        for (int i = 0; i < xs.length; i++) {
            points.add(point(i));
        }
        return points;
    }

    /** How far along the line that point is. */
    public double distanceM(int index) {
        return distancesM[index];
    }

    public double lengthM() {
        return distancesM[distancesM.length - 1];
    }

    /** The index of the point that starts the segment at that distance; beyond the ends, the nearest segment's. */
    public int segmentAt(double distanceM) {
        int found = Arrays.binarySearch(distancesM, distanceM);
        return Math.max(0, Math.min(found >= 0 ? found : -found - 2, xs.length - 2));
    }

    /** The point at that distance. Beyond the ends, the line continues straight. */
    public Point at(double distanceM) {
        if (xs.length == 1) {
            return first();
        }
        int i = segmentAt(distanceM);
        return point(i).towards(point(i + 1), (distanceM - distancesM[i]) / (distancesM[i + 1] - distancesM[i]));
    }

    /** The distance between two others at which the line is nearest to a point. */
    public double nearestM(Point point, double fromM, double toM) {
        double bestM = fromM;
        double leastM = Double.POSITIVE_INFINITY;
        for (int i = segmentAt(fromM), first = i, last = segmentAt(toM); i <= last && i + 1 < xs.length; i++) {
            double alongM = ((point.x() - xs[i]) * (xs[i + 1] - xs[i]) + (point.y() - ys[i]) * (ys[i + 1] - ys[i]))
                    / (distancesM[i + 1] - distancesM[i]);
            double footM = Math.max(
                    i == first ? fromM : distancesM[i],
                    Math.min(distancesM[i] + alongM, i == last ? toM : distancesM[i + 1]));
            double distanceM = at(footM).distanceM(point);
            if (distanceM < leastM) {
                leastM = distanceM;
                bestM = footM;
            }
        }
        return bestM;
    }

    /** The part between two fractions of the length. */
    public Polyline part(double fromFraction, double toFraction) {
        List<Point> points = new ArrayList<>();
        points.add(atFraction(fromFraction));
        for (int i = 0; i < xs.length; i++) {
            if (distancesM[i] > fromFraction * lengthM() && distancesM[i] < toFraction * lengthM()) {
                points.add(point(i));
            }
        }
        points.add(atFraction(toFraction));
        return through(points);
    }

    public Point atFraction(double fraction) {
        return fraction >= 1 ? last() : at(fraction * lengthM());
    }

    /** The sum of its bends, in which those to the right count as negative. */
    double turnRad() {
        double sumRad = 0;
        for (int i = 1; i + 1 < xs.length; i++) {
            double beforeX = xs[i] - xs[i - 1];
            double beforeY = ys[i] - ys[i - 1];
            double afterX = xs[i + 1] - xs[i];
            double afterY = ys[i + 1] - ys[i];
            sumRad += StrictMath.atan2(beforeX * afterY - beforeY * afterX, beforeX * afterX + beforeY * afterY);
        }
        return sumRad;
    }

    public Envelope envelope() {
        Envelope envelope = new Envelope();
        for (int i = 0; i < xs.length; i++) {
            envelope.expandToInclude(xs[i], ys[i]);
        }
        return envelope;
    }
}
