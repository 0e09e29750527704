package dev.interlace.sdk;

import static java.util.Objects.requireNonNull;

import dev.interlace.v1.LonLat;
import dev.interlace.v1.Point;
import org.jspecify.annotations.Nullable;

/**
 * Where a trip starts, passes or ends. Immutable.
 *
 * <p>An edge stands for the whole of itself. So do coordinates, which pick the edge of the nearest lane within 100 m
 * that the vehicle may use. The trip then starts at the beginning of that edge or ends at its end.
 *
 * <p>A {@link #lane}, {@link #withOffsetM}, {@link #exactly} and a stop make a place exact: it is then a position of
 * the front bumper. A trip comes to each of its places in turn, so one behind the place before it means a way round.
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
     * One lane of the server's map. With no offset, an origin has the rear bumper at its start, and any other place is
     * at its end.
     *
     * @throws IllegalArgumentException if the id is empty
     */
    public static Place lane(String id) {
        if (requireNonNull(id, "id").isEmpty()) {
            throw new IllegalArgumentException("a lane's id cannot be empty");
        }
        return new Place(dev.interlace.v1.Place.newBuilder().setLaneId(id));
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

    /**
     * A position on this lane, or on any lane of this edge.
     *
     * @param offsetM from the lane's start, or from its end if negative
     * @throws IllegalArgumentException if it is not finite
     * @throws IllegalStateException if this place is given by coordinates
     */
    public Place withOffsetM(double offsetM) {
        if (hasCoordinates()) {
            throw new IllegalStateException("coordinates take no offset; use exactly()");
        }
        return new Place(message.toBuilder().setOffsetM(finite("an offset", offsetM)));
    }

    /**
     * The position on the nearest lane that is nearest to these coordinates.
     *
     * @throws IllegalStateException if this place is an edge or a lane
     */
    public Place exactly() {
        if (!hasCoordinates()) {
            throw new IllegalStateException("an edge or a lane takes an offset; use withOffsetM()");
        }
        return new Place(message.toBuilder().setExact(true));
    }

    /**
     * The same place, at which the vehicle stands on the lane for that long. A trip ends at a standstill if its
     * destination has a stop, which may be of 0 s. An origin cannot have one.
     *
     * @throws IllegalArgumentException unless it is from 0 to 3,600 s
     */
    public Place withStopS(double durationS) {
        if (!(durationS >= 0 && durationS <= 3600)) {
            throw new IllegalArgumentException("a stop must last from 0 to 3600 s, not " + durationS);
        }
        return new Place(
                message.toBuilder().setStop(message.getStop().toBuilder().setDurationS(durationS)));
    }

    /**
     * The same place, with a stop that the vehicle leaves no earlier than an instant on {@link
     * InterlaceClient#clock()}. It may have a duration too.
     *
     * @throws IllegalArgumentException if it is not finite
     */
    public Place withStopUntilTimeS(double timeS) {
        return new Place(
                message.toBuilder().setStop(message.getStop().toBuilder().setUntilTimeS(finite("a" + " time", timeS))));
    }

    private boolean hasCoordinates() {
        return message.hasPoint() || message.hasLonLat();
    }

    private static double finite(String what, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(what + " must be finite, not " + value);
        }
        return value;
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
        if (!hasCoordinates()) {
            String road = message.hasEdgeId() ? "edge " + message.getEdgeId() : "lane " + message.getLaneId();
            return message.hasOffsetM() ? road + " at " + message.getOffsetM() + " m" : road;
        }
        String where = message.hasPoint()
                ? "(" + message.getPoint().getXM() + " m, " + message.getPoint().getYM() + " m)"
                : "lon " + message.getLonLat().getLonDeg() + ", lat "
                        + message.getLonLat().getLatDeg();
        return message.hasHeadingRad() ? where + " heading " + message.getHeadingRad() + " rad" : where;
    }
}
