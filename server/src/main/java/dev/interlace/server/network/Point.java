package dev.interlace.server.network;

/** A place on the map, in metres east and north. */
public record Point(double x, double y) {

    public double distanceM(Point other) {
        double dx = other.x - x;
        double dy = other.y - y;
        return Math.sqrt(dx * dx + dy * dy);
    }

    /** The point that fraction of the way to the other. */
    public Point towards(Point other, double fraction) {
        return new Point(x + (other.x - x) * fraction, y + (other.y - y) * fraction);
    }
}
