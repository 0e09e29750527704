package dev.interlace.server.network;

import org.jspecify.annotations.Nullable;

/**
 * A way from a lane of one edge to a lane of another.
 *
 * @param crossing the path through the intersection, or null where the two lanes touch
 */
public record Turn(
        Edge from,
        Lane fromLane,
        Edge to,
        Lane toLane,
        Permissions permissions,
        @Nullable Track crossing) {

    public double lengthM() {
        return crossing == null ? 0 : crossing.lengthM();
    }
}
