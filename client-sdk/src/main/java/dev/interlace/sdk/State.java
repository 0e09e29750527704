package dev.interlace.sdk;

/** Where on its path the front bumper is at an instant, and how fast it moves. */
record State(double timeS, double positionM, double speedMps) {
    /** Where it comes to rest if it brakes from here, and the path is that long. */
    double standM(double decelerationMps2) {
        return positionM + speedMps * speedMps / (2 * decelerationMps2);
    }
}
