package dev.interlace.server.network;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tracks that follow each other, and the path that a front bumper takes over them: their own shapes, or on a
 * <em>steered</em> route the lines that one build of vehicle drives. A position on a route is the distance along that
 * path from the start of its first track. Routes over the same tracks are equal.
 */
public final class Route {
    private final List<Track> tracks;
    private final List<SteeredTrack> steered;
    private final double[] startsM;

    /** The path on the last track, if the route ends before that does. */
    private final @Nullable Polyline lastPart;

    public Route(List<Track> tracks) {
        this(tracks, List.of());
    }

    /** With a steered track for each of the tracks, or with none. */
    public Route(List<Track> tracks, List<SteeredTrack> steered) {
        checkArgument(!tracks.isEmpty(), "a route needs a track");
        checkArgument(steered.isEmpty() || steered.size() == tracks.size(), "a route is steered whole or not at all");
        this.tracks = List.copyOf(tracks);
        this.steered = List.copyOf(steered);
        this.lastPart = null;
        this.startsM = new double[tracks.size() + 1];
        for (int i = 0; i < tracks.size(); i++) {
            checkArgument(i == 0 || tracks.get(i - 1).next().contains(tracks.get(i)), "tracks do not join");
            startsM[i + 1] = startsM[i] + path(i).lengthM();
        }
    }

    private Route(Route whole, double endM) {
        this.tracks = whole.tracks;
        this.steered = whole.steered;
        int last = tracks.size() - 1;
        Polyline path = whole.path(last);
        this.lastPart = isSteered() ? path : path.part(0, (endM - whole.startM(last)) / path.lengthM());
        this.startsM = whole.startsM.clone();
        startsM[tracks.size()] = endM;
    }

    /** The same route, which ends at that position on its last track. A steered route must end there already. */
    public Route until(double endM) {
        checkArgument(endM > startM(size() - 1) && endM <= lengthM(), "the end is not on the last track");
        checkArgument(!isSteered() || endM == lengthM(), "a steered path is cut by its axle");
        return new Route(this, endM);
    }

    /** Whether it ends before its last track does. */
    public boolean isCut() {
        return lastPart != null;
    }

    public boolean isSteered() {
        return !steered.isEmpty();
    }

    /** Empty unless the route is steered. */
    public List<SteeredTrack> steered() {
        return steered;
    }

    /** The part of the path that is on the track of that index. */
    public Polyline path(int index) {
        if (lastPart != null && index == tracks.size() - 1) {
            return lastPart;
        }
        return steered.isEmpty()
                ? tracks.get(index).shape()
                : steered.get(index).front();
    }

    /** The road's limit on the track of that index. A steered route has further limits in its bends. */
    public double speedLimitMps(int index) {
        return steered.isEmpty()
                ? tracks.get(index).speedLimitMps()
                : tracks.get(index).laneLimitMps();
    }

    /** On a steered route, the rear axle's pose when the front bumper is at that position. */
    public AxlePath.Pose poseAt(double positionM) {
        int index = indexAt(positionM);
        return steered.get(index).poseAt(positionM - startsM[index]);
    }

    /**
     * The position up to which the path is the same whatever follows the track of that index. It is negative infinity
     * if no place on the track is such, as on a steered route within a turn.
     */
    public double forkM(int index) {
        if (steered.isEmpty()) {
            return endM(index);
        }
        int fork = steered.get(index).axle().fork();
        return fork == AxlePath.NO_FORK
                ? Double.NEGATIVE_INFINITY
                : startsM[index] + path(index).distanceM(fork);
    }

    /** Whether a vehicle could not tell the routes apart until its front bumper is at that position. */
    public boolean agreesUntil(Route other, double positionM) {
        int last = indexAt(positionM);
        if (last >= other.size()
                || isSteered() != other.isSteered()
                || !tracks.subList(0, last + 1).equals(other.tracks.subList(0, last + 1))) {
            return false;
        }
        for (int i = 0; i <= last && isSteered(); i++) {
            boolean same = i < last
                    ? steered.get(i).axle().equals(other.steered.get(i).axle())
                    : steered.get(i).agreesUntil(other.steered.get(i), positionM - startsM[i]);
            if (!same) {
                return false;
            }
        }
        return true;
    }

    /** Unlike {@link #equals}, this compares the paths too, to their ends. */
    public boolean hasSamePathAs(Route other) {
        return equals(other) && lengthM() == other.lengthM() && agreesUntil(other, lengthM());
    }

    public List<Track> tracks() {
        return tracks;
    }

    public int size() {
        return tracks.size();
    }

    public Track track(int index) {
        return tracks.get(index);
    }

    public double startM(int index) {
        return startsM[index];
    }

    public double endM(int index) {
        return startsM[index + 1];
    }

    public double lengthM() {
        return startsM[tracks.size()];
    }

    /** The index of the track at that position; beyond the ends, the nearest track's. */
    public int indexAt(double positionM) {
        int found = Arrays.binarySearch(startsM, positionM);
        return Math.max(0, Math.min(found >= 0 ? found : -found - 2, tracks.size() - 1));
    }

    /** Beyond the ends, the route continues straight. */
    public Point pointAt(double positionM) {
        int index = indexAt(positionM);
        return path(index).at(positionM - startsM[index]);
    }

    /**
     * The position between two others at which the path is nearest to a point. Beyond its ends it continues straight.
     */
    public double nearestM(Point point, double fromM, double toM) {
        double bestM = fromM;
        double leastM = Double.POSITIVE_INFINITY;
        for (int track = indexAt(fromM); track <= indexAt(toM); track++) {
            double offsetM = startsM[track];
            double firstM = track == indexAt(fromM) ? fromM - offsetM : 0;
            double lastM = track == indexAt(toM) ? toM - offsetM : path(track).lengthM();
            double footM = path(track).nearestM(point, firstM, lastM);
            double distanceM = path(track).at(footM).distanceM(point);
            if (distanceM < leastM) {
                leastM = distanceM;
                bestM = offsetM + footM;
            }
        }
        return bestM;
    }

    /** The edges driven, in order. */
    public List<Edge> edges() {
        List<Edge> edges = new ArrayList<>();
        for (Track track : tracks) {
            if (track.startsEdge()) {
                edges.add(track.edge());
            }
        }
        return edges;
    }

    public Edge lastEdge() {
        return tracks.get(tracks.size() - 1).edge();
    }

    /** The whole path. */
    public Polyline shape() {
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < size(); i++) {
            points.addAll(path(i).points());
        }
        return Polyline.through(points);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Route route && tracks.equals(route.tracks);
    }

    @Override
    public int hashCode() {
        return 31 * size() + tracks.get(size() / 2).index();
    }

    @Override
    public String toString() {
        return edges().toString();
    }
}
