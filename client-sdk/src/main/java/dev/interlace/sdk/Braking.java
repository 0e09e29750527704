package dev.interlace.sdk;

/** The state from which a vehicle brakes as hard as it may, as a Halt gives it. */
record Braking(double timeS, double positionM, double speedMps) {
    /** Where the front bumper comes to rest, if the path is that long. */
    double standM(double decelerationMps2) {
        return positionM + speedMps * speedMps / (2 * decelerationMps2);
    }
}
