package dev.interlace.server.ground;

import dev.interlace.server.network.Point;
import dev.interlace.server.network.Polyline;
import dev.interlace.server.network.Track;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The poses of an ideal body along a track. It is a rigid rectangle that points from the place one length back along
 * the path to the front bumper, so a long one cuts corners.
 */
final class ChordPoses {
    private final BodySize size;
    private final Polyline path;
    private final double trackStartM;

    private final List<BodyPose> poses = new ArrayList<>();

    /** {@code approach} ends with the track itself. */
    ChordPoses(BodySize size, List<Track> approach) {
        this.size = size;
        this.path = Polyline.along(approach);
        double trackLengthM = approach.get(approach.size() - 1).lengthM();
        this.trackStartM = path.lengthM() - trackLengthM;
    }

    /** Between two positions of the front on the track. Call it once. */
    List<BodyPose> between(double fromM, double toM) {
        poses.add(pose(fromM));
        for (double positionM : kinksM()) {
            if (positionM > poses.get(poses.size() - 1).positionM() + BoxFitter.MIN_STEP_M / 2 && positionM < toM) {
                advanceTo(pose(positionM));
            }
        }
        advanceTo(pose(toM));
        return poses;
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

    private void advanceTo(BodyPose next) {
        BodyPose last = poses.get(poses.size() - 1);
        if (swingRad(last, next) <= BodyPose.MAX_SWING_RAD) {
            poses.add(next);
        } else if (next.positionM() - last.positionM() > BoxFitter.MIN_STEP_M) {
            advanceTo(pose((last.positionM() + next.positionM()) / 2));
            advanceTo(next);
        } else {
            // The path doubles back on itself, and the body may point anywhere.
            List<Point> all = new ArrayList<>(List.of(new Point(1, 0)));
            List.of(new Point(0, 1), new Point(-1, 0), new Point(0, -1), new Point(1, 0))
                    .forEach(direction -> fanTo(all, direction));
            poses.add(new BodyPose(next.positionM(), next.front(), all));
            poses.add(next);
        }
    }

    private static double swingRad(BodyPose a, BodyPose b) {
        double longest = a.directions().get(0).distanceM(b.directions().get(0));
        double shortest = a.lastDirection().distanceM(b.lastDirection());
        return Math.max(longest, shortest);
    }

    private BodyPose pose(double positionM) {
        double frontM = trackStartM + positionM;
        Point front = path.at(frontM);
        List<Point> directions = new ArrayList<>(2);
        directions.add(BodyPose.direction(path.at(frontM - size.lengthM()), front));
        int corner = path.segmentAt(frontM - size.lengthM()) + 1;
        for (; corner < path.size() && path.distanceM(corner) < frontM - size.minLengthM(); corner++) {
            fanTo(directions, BodyPose.direction(path.point(corner), front));
        }
        fanTo(directions, BodyPose.direction(path.at(frontM - size.minLengthM()), front));
        return new BodyPose(positionM, front, directions);
    }

    /** Adds a direction, and enough between it and the last that the rear's arc stays within the margin. */
    private void fanTo(List<Point> directions, Point direction) {
        Point last = directions.get(directions.size() - 1);
        double apart = last.distanceM(direction);
        if (size.lengthM() * apart * apart / 8 > BoxFitter.MARGIN_M / 4) {
            Point sum = new Point(last.x() + direction.x(), last.y() + direction.y());
            fanTo(directions, apart > 1.99 ? new Point(-last.y(), last.x()) : BodyPose.direction(new Point(0, 0), sum));
            fanTo(directions, direction);
        } else if (apart > 1e-9) {
            directions.add(direction);
        }
    }
}
