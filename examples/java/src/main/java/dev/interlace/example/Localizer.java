package dev.interlace.example;

import dev.interlace.sdk.Measurement;

/** Smooths the noisy pose: it reckons ahead from speed and yaw rate, and moves a little towards each reading. */
final class Localizer {
    private static final double LEAST_GAIN = 0.05;

    /** Five standard deviations of one reading, at the front bumper. */
    private static final double READING_ACCURACY_M = 5 * (Car.POSITION_NOISE_M + Car.REACH_M * Car.HEADING_NOISE_RAD);

    private Car.State estimate = new Car.State(0, 0, 0, 0, 0, 0);
    private long readings;

    Car.State update(Car.State sensed) {
        Car.State reckoned =
                readings++ == 0 ? sensed : estimate.movedTo(sensed.timeS(), sensed.speedMps(), sensed.yawRateRadps());
        double turnRad = Math.IEEEremainder(sensed.headingRad() - reckoned.headingRad(), 2 * Math.PI);
        estimate = new Car.State(
                sensed.timeS(),
                reckoned.xM() + gain() * (sensed.xM() - reckoned.xM()),
                reckoned.yM() + gain() * (sensed.yM() - reckoned.yM()),
                reckoned.headingRad() + gain() * turnRad,
                sensed.speedMps(),
                sensed.yawRateRadps());
        return estimate;
    }

    /** The estimate with its accuracy, so that its noise does not get the car stopped. */
    Measurement measurement() {
        return estimate.atFrontBumper().withAccuracyM(READING_ACCURACY_M * Math.sqrt(gain()));
    }

    /** The first readings are averaged. */
    private double gain() {
        return Math.max(LEAST_GAIN, 1.0 / readings);
    }
}
