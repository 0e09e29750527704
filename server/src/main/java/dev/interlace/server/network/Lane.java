package dev.interlace.server.network;

/**
 * A lane as the map draws it, on an edge or inside an intersection.
 *
 * @param mayChangeUp who may change to the edge's next lane
 * @param mayChangeDown who may change to the edge's previous lane
 */
public record Lane(
        String id,
        Polyline shape,
        double widthM,
        double speedLimitMps,
        Permissions permissions,
        Permissions mayChangeUp,
        Permissions mayChangeDown) {

    /** A lane that anybody may use and leave. */
    public static Lane open(String id, Polyline shape, double widthM, double speedLimitMps) {
        return new Lane(id, shape, widthM, speedLimitMps, Permissions.ALL, Permissions.ALL, Permissions.ALL);
    }

    Lane withShape(Polyline newShape) {
        return new Lane(id, newShape, widthM, speedLimitMps, permissions, mayChangeUp, mayChangeDown);
    }
}
