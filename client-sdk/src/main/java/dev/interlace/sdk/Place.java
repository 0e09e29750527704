package dev.interlace.sdk;

import static java.util.Objects.requireNonNull;

import dev.interlace.v1.LonLat;
import dev.interlace.v1.Point;
import org.jspecify.annotations.Nullable;

/**
 * Where a trip starts, passes or ends. Immutable.
 *
 * <p>A place always stands for a whole edge. Coordinates pick the edge of the nearest lane within 100 m that the
 * vehicle may use. The trip still starts at the beginning of that edge and ends at its end; {@link Plan#setpointAt}
 * says where.
 */
public final class Place {
    private final dev.interlace.v1.Place message;

    private Place(dev.interlace.v1.Place.Builder message) {
        this.message = message.build();
    }

    /**
     * An edge of the server's map.
     *
     * @throws IllegalArgumentException if the id is empty
     */
    public static Place edge(String id) {
        if (requireNonNull(id, "id").isEmpty()) {
            throw new IllegalArgumentException("an edge's id cannot be empty");
        }
        return new Place(dev.interlace.v1.Place.newBuilder().setEdgeId(id));
    }

    /**
     * Coordinates of the server's map, with x east and y north.
     *
     * @throws IllegalArgumentException if a number is not finite
     */
    public static Place point(double xM, double yM) {
        if (!Double.isFinite(xM + yM)) {
            throw new IllegalArgumentException("a point must be finite, not (" + xM + ", " + yM + ")");
        }
        return new Place(dev.interlace.v1.Place.newBuilder()
                .setPoint(Point.newBuilder().setXM(xM).setYM(yM)));
    }

    /**
     * A longitude and latitude in WGS 84, as from a satellite receiver. The server's map must have a projection.
     *
     * @throws IllegalArgumentException if a number is out of range
     */
    public static Place lonLat(double lonDeg, double latDeg) {
        if (!(Math.abs(lonDeg) <= 180 && Math.abs(latDeg) <= 90)) {
            throw new IllegalArgumentException("longitude " + lonDeg + " and latitude " + latDeg + " are not on earth");
        }
        return new Place(dev.interlace.v1.Place.newBuilder()
                .setLonLat(LonLat.newBuilder().setLonDeg(lonDeg).setLatDeg(latDeg)));
    }

    /**
     * The same coordinates, on a lane that runs within 60° of this heading. That picks the side of a two-way road.
     *
     * @param headingRad anticlockwise from the map's x axis, as in {@link Setpoint#headingRad()}
     * @throws IllegalArgumentException if it is not finite
     */
    public Place withHeadingRad(double headingRad) {
        if (!Double.isFinite(headingRad)) {
            throw new IllegalArgumentException("a heading must be finite, not " + headingRad);
        }
        return new Place(message.toBuilder().setHeadingRad(headingRad));
    }

    dev.interlace.v1.Place message() {
        return message;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Place place && message.equals(place.message);
    }

    @Override
    public int hashCode() {
        return message.hashCode();
    }

    @Override
    public String toString() {
        if (message.hasEdgeId()) {
            return "edge " + message.getEdgeId();
        }
        String where = message.hasPoint()
                ? "(" + message.getPoint().getXM() + " m, " + message.getPoint().getYM() + " m)"
                : "lon " + message.getLonLat().getLonDeg() + ", lat "
                        + message.getLonLat().getLatDeg();
        return message.hasHeadingRad() ? where + " heading " + message.getHeadingRad() + " rad" : where;
    }
}
