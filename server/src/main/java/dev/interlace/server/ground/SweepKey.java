package dev.interlace.server.ground;

import dev.interlace.server.network.Track;
import java.util.List;

/** All that a sweep depends on. Equal keys give the same ground, on any server. */
sealed interface SweepKey permits IdealSweepKey, SteeredSweepKey {
    /** An order that depends on nothing but the keys themselves. */
    static int compare(SweepKey one, SweepKey other) {
        if (one.track() != other.track()) {
            return Integer.compare(one.track().index(), other.track().index());
        }
        if (one instanceof IdealSweepKey mine) {
            return other instanceof IdealSweepKey theirs ? IdealSweepKey.ORDER.compare(mine, theirs) : -1;
        }
        return other instanceof SteeredSweepKey theirs
                ? SteeredSweepKey.ORDER.compare((SteeredSweepKey) one, theirs)
                : 1;
    }

    Track track();

    /** Boxes that hold the body wherever on the track it is, in order. */
    List<SlidingBox> boxes();

    /** How far a vehicle's position in its plan may be from the one at which the boxes hold it. */
    double slackM();
}
