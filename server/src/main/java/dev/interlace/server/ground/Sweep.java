package dev.interlace.server.ground;

import com.google.common.collect.Comparators;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Track;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/**
 * The ground that a body of one size covers while its front runs along one track, having come by one way. The way
 * matters because the rear is still on it.
 */
public final class Sweep {
    private static final Comparator<Sweep> ORDER = Comparator.<Sweep>comparingInt(sweep -> sweep.track.index())
            .thenComparingDouble(sweep -> sweep.size.lengthM())
            .thenComparingDouble(sweep -> sweep.size.widthM())
            .thenComparingDouble(Sweep::fromM)
            .thenComparing(sweep -> sweep.tail, Comparators.lexicographical(Comparator.comparingInt(Track::index)));

    private final int index;
    private final Track track;
    private final BodySize size;
    private final List<Track> tail;
    private final double fromM;
    private final List<SlidingBox> boxes;
    private final Envelope envelope = new Envelope();
    private List<Neighbour> neighbours = new ArrayList<>();
    private boolean forgotten;

    /** Whether a route has asked for it since {@link Ground#forgetUnused} last came by. */
    boolean used = true;

    /** {@code approach} ends with the sweep's own track. */
    Sweep(int index, BodySize size, List<Track> approach, double fromM) {
        this.index = index;
        this.track = approach.get(approach.size() - 1);
        this.size = size;
        this.tail = List.copyOf(approach);
        this.fromM = fromM;
        this.boxes = new BoxFitter(size, approach).fit(fromM);
        boxes.forEach(box -> envelope.expandToInclude(box.envelope()));
    }

    /** Small, and unique among those that are not forgotten. */
    public int index() {
        return index;
    }

    public Track track() {
        return track;
    }

    /** Where on the track the front starts: 0, unless the vehicle enters the road here. */
    public double fromM() {
        return fromM;
    }

    /**
     * The sweeps made so far that it may conflict with, itself included. One that turns out not to is left out of
     * later answers. Do not change the list.
     */
    public List<Neighbour> neighbours() {
        return neighbours;
    }

    void add(Neighbour neighbour) {
        neighbours.add(neighbour);
    }

    void remove(Neighbour neighbour) {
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

    boolean isFor(BodySize bodySize, List<Track> approach, double startM) {
        if (fromM != startM || tail.size() != approach.size() || !size.equals(bodySize)) {
            return false;
        }
        for (int i = 0; i < tail.size(); i++) {
            if (tail.get(i) != approach.get(i)) {
                return false;
            }
        }
        return true;
    }

    /** An order that depends on nothing but the sweeps themselves. */
    boolean comesAfter(Sweep other) {
        return ORDER.compare(this, other) > 0;
    }

    boolean fits(Vehicle vehicle) {
        return vehicle.lengthM() >= size.minLengthM()
                && vehicle.lengthM() <= size.lengthM()
                && vehicle.widthM() <= size.widthM();
    }

    Envelope envelope() {
        return envelope;
    }
}
