package dev.interlace.server.network;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Tracks that follow each other. A position on a route is the distance from the start of its first track. */
public final class Route {
    private final List<Track> tracks;
    private final double[] startsM;

    public Route(List<Track> tracks) {
        checkArgument(!tracks.isEmpty(), "a route needs a track");
        this.tracks = List.copyOf(tracks);
        this.startsM = new double[tracks.size() + 1];
        for (int i = 0; i < tracks.size(); i++) {
            checkArgument(i == 0 || tracks.get(i - 1).next().contains(tracks.get(i)), "tracks do not join");
            startsM[i + 1] = startsM[i] + tracks.get(i).lengthM();
        }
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
        return tracks.get(index).shape().at(positionM - startsM[index]);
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

    public Polyline shape() {
        return Polyline.along(tracks);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Route route && tracks.equals(route.tracks);
    }

    @Override
    public int hashCode() {
        return Double.hashCode(lengthM());
    }

    @Override
    public String toString() {
        return edges().toString();
    }
}
