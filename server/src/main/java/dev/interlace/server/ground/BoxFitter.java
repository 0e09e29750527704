package dev.interlace.server.ground;

import dev.interlace.server.network.Point;
import java.util.ArrayList;
import java.util.List;

/** Covers a body's poses with sliding boxes: one for a straight stretch, many in a bend. */
final class BoxFitter {
    /** Added all round. It covers what bodies do between two poses. */
    static final double MARGIN_M = 0.05;

    static final double MIN_STEP_M = 0.002;

    /** How much larger than the bodies in it a box may be on each side, as a share of their length. */
    private static final double SLACK = 0.016;

    private final double bodyLengthM;
    private final double bodyWidthM;
    private final double roomAlongM;
    private final double roomAcrossM;
    private final List<SlidingBox> boxes = new ArrayList<>();
    private List<BodyPose> poses = List.of();

    /** The boxes leave that much more room at each end and on each side. */
    BoxFitter(double bodyLengthM, double bodyWidthM, double roomAlongM, double roomAcrossM) {
        this.bodyLengthM = bodyLengthM;
        this.bodyWidthM = bodyWidthM;
        this.roomAlongM = roomAlongM;
        this.roomAcrossM = roomAcrossM;
    }

    /** Call it once. */
    List<SlidingBox> fit(List<BodyPose> inOrder) {
        poses = inOrder;
        cover(0, poses.size() - 1);
        return List.copyOf(boxes);
    }

    private void cover(int first, int last) {
        SlidingBox box = box(first, last);
        int middle = (first + last) / 2;
        if (last - first > 1) {
            SlidingBox tight = box(middle, middle);
            double slackM = SLACK * bodyLengthM;
            if (box.halfLengthM() > tight.halfLengthM() + slackM || box.halfWidthM() > tight.halfWidthM() + slackM) {
                cover(first, middle);
                cover(middle, last);
                return;
            }
        }
        boxes.add(box);
    }

    private SlidingBox box(int first, int last) {
        BodyPose start = poses.get(first);
        BodyPose end = poses.get(last);
        double lengthM = Math.max(end.positionM() - start.positionM(), Double.MIN_NORMAL);
        Point from = centre(start);
        Point to = centre(end);
        boolean slides = lengthM > MIN_STEP_M;
        Point drift =
                slides ? new Point((to.x() - from.x()) / lengthM, (to.y() - from.y()) / lengthM) : new Point(0, 0);
        Point axis =
                BodyPose.direction(new Point(0, 0), start.directions().get(0).towards(end.lastDirection(), 0.5));
        Extent extent = new Extent(axis);
        for (BodyPose pose : poses.subList(first, last + 1)) {
            double slidM = pose.positionM() - start.positionM();
            double x = pose.front().x() - from.x() - drift.x() * slidM;
            double y = pose.front().y() - from.y() - drift.y() * slidM;
            for (Point direction : pose.directions()) {
                extent.addBumper(x, y, direction);
                extent.addBumper(x - direction.x() * bodyLengthM, y - direction.y() * bodyLengthM, direction);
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
                extent.maxAlongM - along + MARGIN_M + roomAlongM,
                extent.maxAcrossM - across + MARGIN_M + roomAcrossM);
    }

    private Point centre(BodyPose pose) {
        Point direction = pose.directions().get(0);
        double backM = bodyLengthM / 2;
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
            double halfAlongM = bodyWidthM / 2 * Math.abs(direction.y() * axis.x() - direction.x() * axis.y());
            double halfAcrossM = bodyWidthM / 2 * Math.abs(direction.x() * axis.x() + direction.y() * axis.y());
            minAlongM = Math.min(minAlongM, alongM - halfAlongM);
            maxAlongM = Math.max(maxAlongM, alongM + halfAlongM);
            minAcrossM = Math.min(minAcrossM, acrossM - halfAcrossM);
            maxAcrossM = Math.max(maxAcrossM, acrossM + halfAcrossM);
        }
    }
}
