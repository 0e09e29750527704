package dev.interlace.server.ground;

import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Point;
import dev.interlace.server.network.Polyline;
import dev.interlace.server.network.Track;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Covers a sweep with sliding boxes: one for a straight stretch, many in a bend.
 *
 * <p>A body is a rigid rectangle that points from the place one length back along the path to the front bumper, so a
 * long one cuts corners.
 */
final class BoxFitter {
    /** Added all round. It covers what bodies do between two poses. */
    private static final double MARGIN_M = 0.05;

    /** How much larger than the bodies in it a box may be on each side, as a share of their length. */
    private static final double SLACK = 0.016;

    /** How far a body may turn between two poses. */
    private static final double SWING_RAD = 0.06;

    private static final double MIN_STEP_M = 0.002;

    /** The bodies of all lengths in the class, with the front at one position. Each direction is a unit vector. */
    private record Pose(double positionM, Point front, List<Point> directions) {}

    private final BodySize size;
    private final Polyline path;
    private final double trackStartM;
    private final double trackLengthM;
    private final List<Pose> poses = new ArrayList<>();
    private final List<SlidingBox> boxes = new ArrayList<>();

    BoxFitter(BodySize size, List<Track> approach) {
        this.size = size;
        this.path = Polyline.along(approach);
        this.trackLengthM = approach.get(approach.size() - 1).lengthM();
        this.trackStartM = path.lengthM() - trackLengthM;
    }

    List<SlidingBox> fit(double fromM) {
        poses.add(pose(fromM));
        for (double positionM : kinksM()) {
            if (positionM > poses.get(poses.size() - 1).positionM() + MIN_STEP_M / 2 && positionM < trackLengthM) {
                advanceTo(pose(positionM));
            }
        }
        advanceTo(pose(trackLengthM));
        cover(0, poses.size() - 1);
        return List.copyOf(boxes);
    }

    /** The front positions at which the front or the rear is on a corner of the path. Between them, all is smooth. */
    private double[] kinksM() {
        double[] kinksM = new double[3 * path.size()];
        for (int i = 0; i < path.size(); i++) {
            double cornerM = path.distanceM(i) - trackStartM;
            kinksM[3 * i] = cornerM;
            kinksM[3 * i + 1] = cornerM + size.minLengthM();
            kinksM[3 * i + 2] = cornerM + size.lengthM();
        }
        Arrays.sort(kinksM);
        return kinksM;
    }

    private void advanceTo(Pose next) {
        Pose last = poses.get(poses.size() - 1);
        if (swingRad(last, next) <= SWING_RAD) {
            poses.add(next);
        } else if (next.positionM() - last.positionM() > MIN_STEP_M) {
            advanceTo(pose((last.positionM() + next.positionM()) / 2));
            advanceTo(next);
        } else {
            // The path doubles back on itself, and the body may point anywhere.
            List<Point> all = new ArrayList<>(List.of(new Point(1, 0)));
            List.of(new Point(0, 1), new Point(-1, 0), new Point(0, -1), new Point(1, 0))
                    .forEach(direction -> fanTo(all, direction));
            poses.add(new Pose(next.positionM(), next.front(), all));
            poses.add(next);
        }
    }

    private static double swingRad(Pose a, Pose b) {
        double longest = a.directions().get(0).distanceM(b.directions().get(0));
        double shortest = lastOf(a.directions()).distanceM(lastOf(b.directions()));
        return Math.max(longest, shortest);
    }

    private Pose pose(double positionM) {
        double frontM = trackStartM + positionM;
        Point front = path.at(frontM);
        List<Point> directions = new ArrayList<>(2);
        directions.add(direction(path.at(frontM - size.lengthM()), front));
        int corner = path.segmentAt(frontM - size.lengthM()) + 1;
        for (; corner < path.size() && path.distanceM(corner) < frontM - size.minLengthM(); corner++) {
            fanTo(directions, direction(path.point(corner), front));
        }
        fanTo(directions, direction(path.at(frontM - size.minLengthM()), front));
        return new Pose(positionM, front, directions);
    }

    /** Adds a direction, and enough between it and the last that the rear's arc stays within the margin. */
    private void fanTo(List<Point> directions, Point direction) {
        Point last = lastOf(directions);
        double apart = last.distanceM(direction);
        if (size.lengthM() * apart * apart / 8 > MARGIN_M / 4) {
            Point sum = new Point(last.x() + direction.x(), last.y() + direction.y());
            fanTo(directions, apart > 1.99 ? new Point(-last.y(), last.x()) : direction(new Point(0, 0), sum));
            fanTo(directions, direction);
        } else if (apart > 1e-9) {
            directions.add(direction);
        }
    }

    private static Point direction(Point from, Point to) {
        double distanceM = from.distanceM(to);
        return distanceM == 0
                ? new Point(1, 0)
                : new Point((to.x() - from.x()) / distanceM, (to.y() - from.y()) / distanceM);
    }

    private static Point lastOf(List<Point> points) {
        return points.get(points.size() - 1);
    }

    private void cover(int first, int last) {
        SlidingBox box = box(first, last);
        int middle = (first + last) / 2;
        if (last - first > 1) {
            SlidingBox tight = box(middle, middle);
            double slackM = SLACK * size.lengthM();
            if (box.halfLengthM() > tight.halfLengthM() + slackM || box.halfWidthM() > tight.halfWidthM() + slackM) {
                cover(first, middle);
                cover(middle, last);
                return;
            }
        }
        boxes.add(box);
    }

    private SlidingBox box(int first, int last) {
        Pose start = poses.get(first);
        Pose end = poses.get(last);
        double lengthM = Math.max(end.positionM() - start.positionM(), Double.MIN_NORMAL);
        Point from = centre(start);
        Point to = centre(end);
        boolean slides = lengthM > MIN_STEP_M;
        Point drift =
                slides ? new Point((to.x() - from.x()) / lengthM, (to.y() - from.y()) / lengthM) : new Point(0, 0);
        Point axis = direction(new Point(0, 0), start.directions().get(0).towards(lastOf(end.directions()), 0.5));
        Extent extent = new Extent(axis);
        for (Pose pose : poses.subList(first, last + 1)) {
            double slidM = pose.positionM() - start.positionM();
            double x = pose.front().x() - from.x() - drift.x() * slidM;
            double y = pose.front().y() - from.y() - drift.y() * slidM;
            for (Point direction : pose.directions()) {
                extent.addBumper(x, y, direction);
                extent.addBumper(x - direction.x() * size.lengthM(), y - direction.y() * size.lengthM(), direction);
            }
        }
        double along = (extent.maxAlongM + extent.minAlongM) / 2;
        double across = (extent.maxAcrossM + extent.minAcrossM) / 2;
        return new SlidingBox(
                start.positionM(),
                end.positionM(),
                new Point(
                        from.x() + along * axis.x() - across * axis.y(),
                        from.y() + along * axis.y() + across * axis.x()),
                drift,
                axis,
                extent.maxAlongM - along + MARGIN_M + Vehicle.TOLERANCE_ALONG_M,
                extent.maxAcrossM - across + MARGIN_M + Vehicle.TOLERANCE_ACROSS_M);
    }

    private Point centre(Pose pose) {
        Point direction = pose.directions().get(0);
        double backM = size.lengthM() / 2;
        return new Point(pose.front().x() - direction.x() * backM, pose.front().y() - direction.y() * backM);
    }

    /** The bounds of bumpers along and across an axis. */
    private final class Extent {
        private final Point axis;
        double minAlongM = Double.POSITIVE_INFINITY;
        double maxAlongM = Double.NEGATIVE_INFINITY;
        double minAcrossM = Double.POSITIVE_INFINITY;
        double maxAcrossM = Double.NEGATIVE_INFINITY;

        Extent(Point axis) {
            this.axis = axis;
        }

        void addBumper(double x, double y, Point direction) {
            double alongM = x * axis.x() + y * axis.y();
            double acrossM = y * axis.x() - x * axis.y();
            double halfAlongM = size.widthM() / 2 * Math.abs(direction.y() * axis.x() - direction.x() * axis.y());
            double halfAcrossM = size.widthM() / 2 * Math.abs(direction.x() * axis.x() + direction.y() * axis.y());
            minAlongM = Math.min(minAlongM, alongM - halfAlongM);
            maxAlongM = Math.max(maxAlongM, alongM + halfAlongM);
            minAcrossM = Math.min(minAcrossM, acrossM - halfAcrossM);
            maxAcrossM = Math.max(maxAcrossM, acrossM + halfAcrossM);
        }
    }
}
