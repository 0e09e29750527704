package dev.interlace.server.maps;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.interlace.server.input.XmlElement;
import dev.interlace.server.network.Lane;
import dev.interlace.server.network.Point;
import java.util.List;

/**
 * Refuses lanes that fit together in ways that no road has. Tracks are made for each pair of an edge's lanes and
 * across each gap, so a few absurd lines could otherwise take all the memory or time that there is.
 */
final class SumoLimits {
    /** A path through a junction has two or three pieces. */
    static final int MAX_INTERNAL_LANES = 16;

    private static final int MAX_LANES = 32;
    private static final int MAX_CONNECTIONS_OF_LANE = 64;
    private static final int MAX_GAP_M = 500;

    /** An outer lane is longer in every bend, but never by this much more than the inner lane's own length. */
    private static final int MAX_EXTRA_LENGTH_M = 1000;

    private final Multiset<Lane> connected = HashMultiset.create();

    /** Checks a lane against those that its edge has so far. */
    static void checkBeside(XmlElement element, Lane lane, List<Lane> earlier) {
        if (earlier.size() == MAX_LANES) {
            throw element.error("is one too many: an edge has at most " + MAX_LANES + " lanes");
        }
        for (Lane other : earlier) {
            double lengthM = lane.shape().lengthM();
            double otherM = other.shape().lengthM();
            if (isGap(lane.shape().first(), other.shape().first())
                    || isGap(lane.shape().last(), other.shape().last())
                    || Math.max(lengthM, otherM) > 2 * Math.min(lengthM, otherM) + MAX_EXTRA_LENGTH_M) {
                throw element.error("does not run beside lane \"" + other.id() + "\" of the same edge");
            }
        }
    }

    void checkConnection(XmlElement connection, Lane from, List<Lane> via, Lane to) {
        if (connected.add(from, 1) == MAX_CONNECTIONS_OF_LANE) {
            throw connection.error("is one too many: lane \"" + from.id() + "\" may have at most "
                    + MAX_CONNECTIONS_OF_LANE + " connections");
        }
        Lane before = from;
        for (int i = 0; i <= via.size() && !via.isEmpty(); i++) {
            Lane after = i < via.size() ? via.get(i) : to;
            if (isGap(before.shape().last(), after.shape().first())) {
                throw connection.error("jumps over " + MAX_GAP_M + " m from lane \"" + before.id() + "\" to lane \""
                        + after.id() + "\"");
            }
            before = after;
        }
    }

    private static boolean isGap(Point one, Point other) {
        return one.distanceM(other) > MAX_GAP_M;
    }
}
