package dev.interlace.server.routing;

import dev.interlace.server.motion.Stop;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.LanePosition;
import org.jspecify.annotations.Nullable;

/**
 * A place that a trip starts at, passes or ends at.
 *
 * @param position null for anywhere on the edge
 * @param stop only with a position
 */
public record Target(
        Edge edge,
        @Nullable LanePosition position,
        @Nullable Stop stop) {
    public static Target wholeOf(Edge edge) {
        return new Target(edge, null, null);
    }

    public static Target at(LanePosition position, @Nullable Stop stop) {
        return new Target(position.edge(), position, stop);
    }

    @Override
    public String toString() {
        return position == null ? "edge " + edge.id() : position.toString();
    }
}
