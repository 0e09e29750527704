package dev.interlace.study.method;

import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Polyline;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Finds the pairs of vehicles that break the spacing rule anywhere on their trips. It uses no planner's conflicts,
 * zones or timetable: at each sampled instant it draws every vehicle as the stretch of its centre line from its rear to
 * {@code gap + reactionTime * speed} beyond its front, and looks for two stretches that meet.
 */
final class SpacingCheck {
    private static final double STEP_S = 0.05;
    /** Cut off both ends, so that a vehicle which keeps the spacing exactly is not counted. */
    private static final double TOLERANCE_M = 0.01;
    /** Two pieces of one line may miss each other by rounding. */
    private static final double MEETING_M = 1e-6;

    private static final GeometryFactory GEOMETRY = new GeometryFactory();

    private record Stretch(int vehicle, LineString blocked) {}

    private final List<DrivenTrip> drives;
    private final List<Polyline> paths;
    private final Set<List<Integer>> unsafe = new HashSet<>();
    private final Set<List<Integer>> colliding = new HashSet<>();

    SpacingCheck(List<DrivenTrip> drives) {
        this.drives = drives;
        this.paths = drives.stream().map(drive -> drive.route().shape()).toList();
        for (double timeS = nextOnRoadS(Double.NEGATIVE_INFINITY);
                Double.isFinite(timeS);
                timeS = nextOnRoadS(timeS + STEP_S)) {
            sample(timeS);
        }
    }

    int unsafePairs() {
        return unsafe.size();
    }

    /** The unsafe pairs that meet even with no gap and no reaction time. */
    int collidingPairs() {
        return colliding.size();
    }

    /** The first instant from then on with a vehicle on the road, or infinity. */
    private double nextOnRoadS(double fromS) {
        return drives.stream()
                .map(DrivenTrip::trajectory)
                .filter(trajectory -> trajectory.endS() > fromS)
                .mapToDouble(trajectory -> Math.max(fromS, trajectory.startS()))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private void sample(double timeS) {
        List<Stretch> stretches = new ArrayList<>();
        STRtree index = new STRtree();
        for (int i = 0; i < drives.size(); i++) {
            Trajectory trajectory = drives.get(i).trajectory();
            if (trajectory.startS() <= timeS && timeS < trajectory.endS()) {
                Vehicle vehicle = trajectory.vehicle();
                double aheadM = vehicle.minGapM()
                        + vehicle.reactionTimeS() * trajectory.stateAt(timeS).speedMps();
                Stretch stretch = new Stretch(i, line(i, timeS, aheadM));
                Envelope around = stretch.blocked().getEnvelopeInternal();
                around.expandBy(MEETING_M);
                stretches.add(stretch);
                index.insert(around, stretch);
            }
        }
        for (Stretch stretch : stretches) {
            index.query(stretch.blocked().getEnvelopeInternal(), other -> compare(stretch, (Stretch) other, timeS));
        }
    }

    private void compare(Stretch a, Stretch b, double timeS) {
        if (a.vehicle() < b.vehicle() && a.blocked().isWithinDistance(b.blocked(), MEETING_M)) {
            List<Integer> pair = List.of(a.vehicle(), b.vehicle());
            unsafe.add(pair);
            if (line(a.vehicle(), timeS, 0).isWithinDistance(line(b.vehicle(), timeS, 0), MEETING_M)) {
                colliding.add(pair);
            }
        }
    }

    /** The centre line from a vehicle's rear to that far beyond its front. */
    private LineString line(int vehicle, double timeS, double aheadM) {
        Trajectory trajectory = drives.get(vehicle).trajectory();
        Polyline path = paths.get(vehicle);
        double frontM = trajectory.stateAt(timeS).positionM();
        double fromM = frontM - trajectory.vehicle().lengthM() + TOLERANCE_M;
        double toM = frontM + aheadM - TOLERANCE_M;
        return GEOMETRY.createLineString(path.part(fromM / path.lengthM(), toM / path.lengthM()).points().stream()
                .map(point -> new Coordinate(point.x(), point.y()))
                .toArray(Coordinate[]::new));
    }
}
