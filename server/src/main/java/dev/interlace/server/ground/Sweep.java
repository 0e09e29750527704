package dev.interlace.server.ground;

import dev.interlace.server.network.Track;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** The ground that a body of one size covers while its front runs along one track, having come by one way. */
public final class Sweep {
    private final int index;
    private final SweepKey key;
    private final Track track;
    private final double slackM;
    private final double fromM;
    private final double toM;
    private final List<SlidingBox> boxes;
    private final Envelope envelope = new Envelope();
    private List<Neighbour> neighbours = new ArrayList<>();
    private @Nullable List<Neighbour> alongside;
    private boolean forgotten;

    /** Whether a route has asked for it since {@link Ground#forgetUnused} last came by. */
    boolean used = true;

    Sweep(int index, SweepKey key) {
        this.index = index;
        this.key = key;
        this.track = key.track();
        this.boxes = key.boxes();
        this.slackM = key.slackM();
        this.fromM = boxes.get(0).fromM() - slackM;
        this.toM = boxes.get(boxes.size() - 1).toM() + slackM;
        boxes.forEach(box -> envelope.expandToInclude(box.envelope()));
    }

    /** Small, and unique among those that are not forgotten. */
    public int index() {
        return index;
    }

    public Track track() {
        return track;
    }

    /**
     * The first position of a plan, from the start of the track, at which the vehicle may be on this ground. It is
     * after 0 if the vehicle enters the road here, and before 0 by a steered vehicle's tolerance.
     */
    public double fromM() {
        return fromM;
    }

    /** The last such position. */
    public double toM() {
        return toM;
    }

    /**
     * The sweeps made so far that it may conflict with, itself included. One that turns out not to is left out of
     * later answers. Do not change the list.
     */
    public List<Neighbour> neighbours() {
        return neighbours;
    }

    /** No other sweep can be its neighbour. */
    public boolean isNear(Sweep other) {
        return envelope.intersects(other.envelope);
    }

    /** Those of the neighbours that are on the same stretch of the same edge, or like this one in an intersection. */
    public List<Neighbour> neighboursAlongside() {
        if (alongside == null) {
            alongside = neighbours.stream()
                    .filter(neighbour -> isAlongside(neighbour.sweep().track()))
                    .toList();
        }
        return alongside;
    }

    private boolean isAlongside(Track other) {
        if (track.kind() == Track.Kind.CROSSING) {
            return other.kind() == Track.Kind.CROSSING;
        }
        return other.kind() != Track.Kind.CROSSING
                && other.edge() == track.edge()
                && other.section() == track.section();
    }

    void add(Neighbour neighbour) {
        alongside = null;
        neighbours.add(neighbour);
    }

    void remove(Neighbour neighbour) {
        alongside = null;
        // A copy, since somebody is going through the list just now.
        neighbours = new ArrayList<>(neighbours);
        neighbours.remove(neighbour);
    }

    /** Such a sweep knows no conflicts, and must not be used: ask {@link Ground} again. */
    public boolean isForgotten() {
        return forgotten;
    }

    void forget() {
        forgotten = true;
        List.copyOf(neighbours).forEach(Neighbour::part);
    }

    List<SlidingBox> boxes() {
        return boxes;
    }

    /** See {@link SweepKey#slackM}. */
    double slackM() {
        return slackM;
    }

    SweepKey key() {
        return key;
    }

    Envelope envelope() {
        return envelope;
    }
}
