package dev.interlace.server.network;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A track as one build of vehicle steers it.
 *
 * @param front what the front bumper follows, with a point for each of the axle's poses
 * @param bends where steering allows less than the road does, in order
 */
public record SteeredTrack(AxlePath axle, Polyline front, List<SpeedZone> bends) {
    /** Rounding would spoil the direction of a shorter step between two poses. */
    private static final double SHORTEST_STEP_M = 0.02;

    /** The pose when the front bumper is that far along. Beyond the ends it is the nearer end's. */
    public AxlePath.Pose poseAt(double positionM) {
        int i = front.segmentAt(positionM);
        double fraction = (positionM - front.distanceM(i)) / (front.distanceM(i + 1) - front.distanceM(i));
        return axle.pose(i).towards(axle.pose(i + 1), Math.max(0, Math.min(1, fraction)));
    }

    /** The axle's path until the front bumper is that far along, or at a pose up to 2 cm before that. */
    public AxlePath axleUntil(double positionM) {
        int last = front.segmentAt(positionM);
        List<AxlePath.Pose> poses = new ArrayList<>(axle.poses().subList(0, last + 1));
        if (last == 0 || positionM - front.distanceM(last) > SHORTEST_STEP_M) {
            poses.add(poseAt(positionM));
        }
        return AxlePath.through(poses, Math.min(axle.fork(), last));
    }

    /** Whether the two are the same until the front bumper is that far along. */
    boolean agreesUntil(SteeredTrack other, double positionM) {
        int last = front.segmentAt(positionM) + 1;
        last -= front.distanceM(last - 1) >= positionM ? 1 : 0;
        return axle.equals(other.axle)
                || (last < other.axle.size()
                        && IntStream.rangeClosed(0, last)
                                .allMatch(i -> axle.pose(i).equals(other.axle.pose(i))));
    }
}
