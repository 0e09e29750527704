package dev.interlace.server.network;

import java.util.ArrayList;
import java.util.List;

/** A line that a front bumper can follow, entered only at its start and left only at its end. */
public final class Track {
    /** What a track is part of. */
    public enum Kind {
        LANE,
        LANE_CHANGE,
        /** A path through an intersection. */
        CROSSING
    }

    /** From {@code startM} on the track, it lies on that lane, {@code laneOffsetM} from the lane's start. */
    public record Label(double startM, String laneId, double laneOffsetM) {}

    /** Who may drive a track and how fast, and how wide the narrowest of its lanes is. */
    record Rules(Permissions permissions, double speedLimitMps, double laneLimitMps, double widthM) {}

    private final int index;
    private final Kind kind;
    private final Edge edge;
    private final Polyline shape;
    private final Rules rules;
    private final List<Label> labels;
    private List<Track> next = List.of();
    private int section = -1;
    private int fromLane = -1;
    private int toLane = -1;
    private boolean endsEdge;
    private double toEdgeEndS;
    private double turnRad;

    Track(int index, Kind kind, Edge edge, Polyline shape, Rules rules, List<Label> labels) {
        this.index = index;
        this.kind = kind;
        this.edge = edge;
        this.shape = shape;
        this.rules = rules;
        this.labels = List.copyOf(labels);
    }

    /** Its place in {@link Network#tracks()}. */
    public int index() {
        return index;
    }

    public Kind kind() {
        return kind;
    }

    /** The edge that it lies on; for a crossing, the edge that it comes from. */
    public Edge edge() {
        return edge;
    }

    public Polyline shape() {
        return shape;
    }

    public double lengthM() {
        return shape.lengthM();
    }

    /**
     * For a vehicle that follows the shape itself, which on a short lane change must be slower than the lanes allow.
     */
    public double speedLimitMps() {
        return rules.speedLimitMps();
    }

    /** The lowest limit of the lanes that it touches. */
    public double laneLimitMps() {
        return rules.laneLimitMps();
    }

    public double widthM() {
        return rules.widthM();
    }

    /** For a crossing, the angle between the lanes that it joins, the way round that it goes; otherwise 0. */
    public double turnRad() {
        return turnRad;
    }

    public Permissions permissions() {
        return rules.permissions();
    }

    public List<Label> labels() {
        return labels;
    }

    /** The tracks that start where this one ends. */
    public List<Track> next() {
        return next;
    }

    /** Whether a vehicle enters an edge by entering this track. */
    public boolean startsEdge() {
        return section == 0;
    }

    /** Counts along the edge from 0. Tracks of one section lie side by side. A crossing has none: -1. */
    public int section() {
        return section;
    }

    /** The index of the edge's lane that it starts on. A crossing has none: -1. */
    public int fromLane() {
        return fromLane;
    }

    /** The same for its end. */
    public int toLane() {
        return toLane;
    }

    /** Whether its end is the end of its edge. */
    public boolean endsEdge() {
        return endsEdge;
    }

    /** The least time from its end to the end of its edge, at the speed limits. */
    public double toEdgeEndS() {
        return toEdgeEndS;
    }

    /** To be called once the tracks that follow on the edge have had this call, and before any crossing is added. */
    void measureToEdgeEnd() {
        toEdgeEndS = next.stream()
                .mapToDouble(track -> track.lengthM() / track.speedLimitMps() + track.toEdgeEndS)
                .min()
                .orElse(0);
    }

    void measureTurn(Polyline before, Polyline after) {
        List<Point> points = new ArrayList<>(List.of(before.at(before.lengthM() - 1)));
        points.addAll(shape.points());
        points.add(after.at(1));
        turnRad = Math.abs(Polyline.through(points).turnRad());
    }

    void leadTo(Track following) {
        if (!next.contains(following)) {
            List<Track> longer = new ArrayList<>(next);
            longer.add(following);
            next = List.copyOf(longer);
        }
    }

    void placeOnEdge(int inSection, boolean atEnd, int from, int to) {
        fromLane = from;
        toLane = to;
        section = inSection;
        endsEdge = atEnd;
    }

    @Override
    public String toString() {
        return kind + " " + index + " on " + labels.get(0).laneId();
    }
}
