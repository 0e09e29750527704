package dev.interlace.sdk;

/**
 * A stop at a constant rate, as a Halt gives it.
 *
 * @param isEmergency whether the rate is above the vehicle's ordinary one
 */
record Braking(State from, double decelerationMps2, boolean isEmergency) {
    /** Where the front bumper comes to rest, if the path is that long. */
    double standM() {
        return from.standM(decelerationMps2);
    }
}
