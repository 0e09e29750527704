package dev.interlace.server.ground;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sweep that lies near another. Their conflicts are worked out when first asked for, which is when two vehicles
 * first are on them at about the same time. Most pairs never come to that.
 */
public final class Neighbour {
    private final Sweep mine;
    private final Sweep other;
    private final int otherIndex;
    private Neighbour mirror = this;
    private @Nullable List<Conflict> conflicts;
    private boolean used;

    private Neighbour(Sweep mine, Sweep other) {
        this.mine = mine;
        this.other = other;
        this.otherIndex = other.index();
    }

    static void introduce(Sweep a, Sweep b) {
        Neighbour ofA = new Neighbour(a, b);
        a.add(ofA);
        if (a != b) {
            Neighbour ofB = new Neighbour(b, a);
            ofA.mirror = ofB;
            ofB.mirror = ofA;
            b.add(ofB);
        }
    }

    public Sweep sweep() {
        return other;
    }

    /** That of {@link #sweep()}, which a scan of many neighbours then need not touch. */
    public int sweepIndex() {
        return otherIndex;
    }

    /** Both sweeps see the same conflicts, each from its own side. */
    public List<Conflict> conflicts() {
        used = true;
        if (conflicts == null && SweepKey.compare(mine.key(), other.key()) > 0) {
            // How overlaps are grouped depends on the side. A server that worked them out from the other side, after a
            // restart, could find a clash between plans that were booked without one.
            mirror.conflicts();
        }
        if (conflicts == null) {
            List<Overlap> overlaps = Overlaps.between(mine.boxes(), other.boxes());
            overlaps.replaceAll(overlap -> overlap.widened(mine.slackM(), other.slackM()));
            List<Conflict> found = Conflict.from(overlaps);
            mirror.conflicts = found.stream().map(Conflict::mirrored).toList();
            conflicts = found;
            if (found.isEmpty()) {
                part();
            }
        }
        return conflicts;
    }

    void part() {
        mine.remove(this);
        other.remove(mirror);
    }

    /** One of the two sides does this for both. */
    void forgetIfUnused() {
        if (mine.index() <= other.index()) {
            if (!used && !mirror.used) {
                conflicts = null;
                mirror.conflicts = null;
            }
            used = false;
            mirror.used = false;
        }
    }
}
