package dev.interlace.simulator.fleet;

/** A vehicle's rectangle: its centre, the unit vector that it points along, and half its size. */
record Body(double xM, double yM, double alongX, double alongY, double halfLengthM, double halfWidthM) {
    /** Bodies may touch, as those of vehicles with no standstill gap do. */
    private static final double TOUCH_M = 0.01;

    static Body of(Sample sample) {
        double alongX = Math.cos(sample.headingRad());
        double alongY = Math.sin(sample.headingRad());
        double halfLengthM = sample.order().type().lengthM() / 2;
        return new Body(
                sample.xM() - alongX * halfLengthM,
                sample.yM() - alongY * halfLengthM,
                alongX,
                alongY,
                halfLengthM,
                sample.order().type().widthM() / 2);
    }

    double diagonalM() {
        return 2 * Math.sqrt(halfLengthM * halfLengthM + halfWidthM * halfWidthM);
    }

    /** Two rectangles are apart exactly when a side of one of them has the other wholly beyond it. */
    boolean overlaps(Body other) {
        return !hasBeyondASide(other) && !other.hasBeyondASide(this);
    }

    private boolean hasBeyondASide(Body other) {
        return gapM(other, alongX, alongY, halfLengthM) > -TOUCH_M
                || gapM(other, -alongY, alongX, halfWidthM) > -TOUCH_M;
    }

    /** The free distance between the two bodies' shadows on an axis of this one. */
    private double gapM(Body other, double axisX, double axisY, double ownReachM) {
        double apartM = Math.abs((other.xM - xM) * axisX + (other.yM - yM) * axisY);
        double otherReachM = other.halfLengthM * Math.abs(other.alongX * axisX + other.alongY * axisY)
                + other.halfWidthM * Math.abs(other.alongX * axisY - other.alongY * axisX);
        return apartM - ownReachM - otherReachM;
    }
}
