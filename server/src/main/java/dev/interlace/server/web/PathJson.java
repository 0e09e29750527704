package dev.interlace.server.web;

import com.google.gson.stream.JsonWriter;
import dev.interlace.server.network.Point;
import dev.interlace.server.network.Polyline;
import dev.interlace.server.network.Route;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A part of a steered route's path, thinned by Douglas and Peucker's method to the poses that a picture needs. */
final class PathJson {
    /** How far either bumper may be from where the page puts it, before rounding. */
    private static final double TOLERANCE_M = 0.05;

    /** The front bumper and the body's heading, which has no jump of a whole turn from one pose to the next. */
    private record Pose(double positionM, Point front, double headingRad) {}

    private final List<Pose> poses = new ArrayList<>();
    private final double bodyLengthM;

    /** Between two positions of the front bumper. */
    PathJson(Route route, double fromM, double toM, double bodyLengthM) {
        this.bodyLengthM = bodyLengthM;
        add(fromM, route.pointAt(fromM), route.poseAt(fromM).headingRad());
        for (int track = route.indexAt(fromM), last = route.indexAt(toM); track <= last; track++) {
            addBetween(route, track, fromM, toM);
        }
        if (toM > fromM) {
            add(toM, route.pointAt(toM), route.poseAt(toM).headingRad());
        }
    }

    private void addBetween(Route route, int track, double fromM, double toM) {
        Polyline path = route.path(track);
        double startM = route.startM(track);
        for (int i = path.segmentAt(fromM - startM) + 1; i < path.size() && startM + path.distanceM(i) < toM; i++) {
            double headingRad = route.steered().get(track).axle().pose(i).headingRad();
            add(startM + path.distanceM(i), path.point(i), headingRad);
        }
    }

    private void add(double positionM, Point front, double headingRad) {
        double lastRad = poses.isEmpty() ? 0 : poses.get(poses.size() - 1).headingRad();
        double wholeTurns = Math.rint((headingRad - lastRad) / (2 * Math.PI));
        poses.add(new Pose(positionM, front, headingRad - 2 * Math.PI * wholeTurns));
    }

    /**
     * Four whole numbers for each pose, each as a step from the pose before: the position counted from the given one,
     * x and y, all in centimetres, and the heading in milliradians.
     */
    void write(JsonWriter out, double zeroM) throws IOException {
        List<Pose> kept = new ArrayList<>(List.of(poses.get(0)));
        keepAfter(0, poses.size() - 1, kept);
        long[] last = new long[4];
        out.beginArray();
        for (Pose pose : kept) {
            long[] next = {
                Math.round(100 * (pose.positionM() - zeroM)),
                Math.round(100 * pose.front().x()),
                Math.round(100 * pose.front().y()),
                Math.round(1000 * pose.headingRad())
            };
            for (int i = 0; i < next.length; i++) {
                out.value(next[i] - last[i]);
            }
            last = next;
        }
        out.endArray();
    }

    private void keepAfter(int first, int last, List<Pose> kept) {
        int worst = last;
        double worstM = TOLERANCE_M;
        for (int i = first + 1; i < last; i++) {
            double errorM = errorM(poses.get(first), poses.get(i), poses.get(last));
            if (errorM > worstM) {
                worst = i;
                worstM = errorM;
            }
        }
        if (worst < last) {
            keepAfter(first, worst, kept);
            keepAfter(worst, last, kept);
        } else if (first < last) {
            kept.add(poses.get(last));
        }
    }

    /** The most by which leaving the pose out moves any point of the body's centre line. */
    private double errorM(Pose before, Pose pose, Pose after) {
        double fraction = (pose.positionM() - before.positionM()) / (after.positionM() - before.positionM());
        double headingRad = before.headingRad() + fraction * (after.headingRad() - before.headingRad());
        return before.front().towards(after.front(), fraction).distanceM(pose.front())
                + bodyLengthM * Math.abs(headingRad - pose.headingRad());
    }
}
