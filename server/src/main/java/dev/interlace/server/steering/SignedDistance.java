package dev.interlace.server.steering;

/** How far a point is beyond something, and the unit vector in which that grows. It is reused, to spare allocation. */
final class SignedDistance {
    double distanceM;
    double x;
    double y;

    /** Takes the offset of a point from a foot, less a radius. */
    void set(double fromFootX, double fromFootY, double radiusM) {
        double lengthM = Math.sqrt(fromFootX * fromFootX + fromFootY * fromFootY);
        distanceM = lengthM - radiusM;
        x = lengthM > 0 ? fromFootX / lengthM : 0;
        y = lengthM > 0 ? fromFootY / lengthM : 0;
    }
}
