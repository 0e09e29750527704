package dev.interlace.server.ground;

import dev.interlace.server.motion.Build;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.AxlePath;
import dev.interlace.server.network.Point;
import dev.interlace.server.network.Polyline;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A body on a rolling rear axle, along the axle's path over one track. Positions are those of the front bumper of a
 * body in the middle of the class.
 *
 * <p>A vehicle that is ahead or behind in a bend is also turned, so the tolerance along the path is not added to the
 * boxes. It is slack in the positions at which they hold.
 *
 * @param fromM where the front starts; before the path, the body has come straight
 * @param beyondM how far it may go on straight after the path, at the end of a route
 */
record SteeredSweepKey(AxlePath axle, double fromM, double beyondM, SteeredSize size, Track track) implements SweepKey {
    static final Comparator<SteeredSweepKey> ORDER = Comparator.comparing(SteeredSweepKey::size, SteeredSize.ORDER)
            .thenComparingDouble(SteeredSweepKey::fromM)
            .thenComparingDouble(SteeredSweepKey::beyondM)
            .thenComparing(SteeredSweepKey::axle, AxlePath::compare);

    /** One for each track that the front may be on, for a vehicle that is to start at {@code startM}. */
    static List<SweepKey> along(Vehicle vehicle, Build build, Route route, double startM) {
        SteeredSize size = SteeredSize.of(vehicle, build);
        double earliestM = startM - size.alongM();
        int first = route.indexAt(earliestM);
        List<SweepKey> keys = new ArrayList<>(route.size() - first);
        for (int i = first; i < route.size(); i++) {
            double fromM = i == first ? classPositionM(earliestM - route.startM(i), build, size) : 0;
            keys.add(new SteeredSweepKey(
                    route.steered().get(i).axle(),
                    fromM,
                    i == route.size() - 1 ? size.alongM() : 0,
                    size,
                    route.track(i)));
        }
        return keys;
    }

    /**
     * The least that the class may count a vehicle's own position on a track as, rounded down so that similar vehicles
     * share a sweep. A bumper further from the axle goes faster in a bend, but at most in proportion.
     */
    private static double classPositionM(double ownM, Build build, SteeredSize size) {
        double share = ownM < 0 ? 1 : Math.min(1, size.middleFrontM() / build.axleToFrontM());
        return Math.floor(2 * share * ownM) / 2;
    }

    @Override
    public List<SlidingBox> boxes() {
        Polyline middle = axle.traceOf(size.middleFrontM());
        List<BodyPose> poses = new ArrayList<>();
        if (fromM < 0) {
            poses.add(bodyPose(fromM, axle.pose(0), fromM));
        }
        double startM = Math.max(0, fromM);
        for (int i = middle.segmentAt(startM); i + 1 < axle.size(); i++) {
            AxlePath.Pose before = axle.pose(i);
            AxlePath.Pose after = axle.pose(i + 1);
            double lengthM = middle.distanceM(i + 1) - middle.distanceM(i);
            double first = Math.max(0, (startM - middle.distanceM(i)) / lengthM);
            int parts = 1 + (int) (Math.abs(before.turnRad(after)) / BodyPose.MAX_SWING_RAD);
            for (int part = 0; part < parts; part++) {
                double fraction = first + (1 - first) * part / parts;
                poses.add(bodyPose(middle.distanceM(i) + fraction * lengthM, before.towards(after, fraction), 0));
            }
        }
        poses.add(bodyPose(middle.lengthM(), axle.pose(axle.size() - 1), 0));
        if (beyondM > 0) {
            poses.add(bodyPose(middle.lengthM() + beyondM, axle.pose(axle.size() - 1), beyondM));
        }
        return new BoxFitter(size.frontM() + size.rearM(), size.widthM(), size.acrossM(), size.acrossM()).fit(poses);
    }

    private BodyPose bodyPose(double positionM, AxlePath.Pose pose, double straightOnM) {
        Point direction = pose.direction();
        double aheadM = size.frontM() + straightOnM;
        return new BodyPose(
                positionM,
                new Point(pose.x() + aheadM * direction.x(), pose.y() + aheadM * direction.y()),
                List.of(direction));
    }

    /** In a bend a longer body's bumper goes further, so the class's bodies count their positions a little apart. */
    @Override
    public double slackM() {
        double middleM = axle.traceOf(size.middleFrontM()).lengthM();
        double longestM = axle.traceOf(size.frontM()).lengthM();
        double shortestM = axle.traceOf(2 * size.middleFrontM() - size.frontM()).lengthM();
        return size.alongM() + Math.max(Math.abs(longestM - middleM), Math.abs(middleM - shortestM));
    }
}
