package dev.interlace.server.network;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A one-way road from one intersection to the next. */
public final class Edge {
    private final int index;
    private final String id;
    private final String fromIntersectionId;
    private final String toIntersectionId;
    private final List<Lane> lanes;
    private final List<Track> firstTracks = new ArrayList<>();
    private final List<Track> tracks = new ArrayList<>();
    private final List<Turn> turns = new ArrayList<>();

    Edge(int index, String id, String fromIntersectionId, String toIntersectionId, List<Lane> lanes) {
        this.index = index;
        this.id = id;
        this.fromIntersectionId = fromIntersectionId;
        this.toIntersectionId = toIntersectionId;
        this.lanes = List.copyOf(lanes);
    }

    /** Its place in {@link Network#edges()}. */
    public int index() {
        return index;
    }

    public String id() {
        return id;
    }

    public String fromIntersectionId() {
        return fromIntersectionId;
    }

    public String toIntersectionId() {
        return toIntersectionId;
    }

    /** Side by side, footways and rails included. */
    public List<Lane> lanes() {
        return lanes;
    }

    /** The lanes that some road vehicle may use. */
    public List<Lane> roadLanes() {
        return lanes.stream().filter(lane -> !lane.permissions().isEmpty()).toList();
    }

    /** The tracks that start where the edge starts. */
    public List<Track> firstTracks() {
        return Collections.unmodifiableList(firstTracks);
    }

    /** One for each pair of a lane of this edge and a lane that follows it. */
    public List<Turn> turns() {
        return Collections.unmodifiableList(turns);
    }

    /** Its lanes' and lane changes' tracks, without the crossings at its end. */
    public List<Track> tracks() {
        return Collections.unmodifiableList(tracks);
    }

    void addTrack(Track track) {
        tracks.add(track);
        if (track.startsEdge()) {
            firstTracks.add(track);
        }
    }

    void addTurn(Turn turn) {
        turns.add(turn);
    }

    @Override
    public String toString() {
        return id;
    }
}
