package dev.interlace.simulator.dynamics;

import dev.interlace.simulator.control.Angles;
import dev.interlace.simulator.control.Datasheet;
import dev.interlace.simulator.control.Sensors;
import java.util.SplittableRandom;

/** Reads the true state with Gaussian noise, and with the steady errors that calibration leaves. */
final class NoisySensors implements Sensors {
    // Standard deviations of one reading.
    private static final double WHEEL_NOISE_MPS = 0.03;
    private static final double GYRO_NOISE_RADPS = 0.002;
    private static final double ACCELEROMETER_NOISE_MPS2 = 0.05;

    // Bounds of errors that last a whole trip.
    private static final double WHEEL_SCALE_ERROR = 0.002;
    private static final double GYRO_BIAS_RADPS = 0.001;
    private static final double ACCELEROMETER_BIAS_MPS2 = 0.03;

    private final SingleTrackModel body;
    private final SplittableRandom random;
    private final double wheelScale;
    private final double gyroBiasRadps;
    private final double accelerometerBiasMps2;

    NoisySensors(SingleTrackModel body, SplittableRandom random) {
        this.body = body;
        this.random = random;
        this.wheelScale = 1 + WHEEL_SCALE_ERROR * random.nextDouble(-1, 1);
        this.gyroBiasRadps = GYRO_BIAS_RADPS * random.nextDouble(-1, 1);
        this.accelerometerBiasMps2 = ACCELEROMETER_BIAS_MPS2 * random.nextDouble(-1, 1);
    }

    @Override
    public Fix fix() {
        return new Fix(
                body.xM(0) + noise(Datasheet.POSITION_NOISE_M),
                body.yM(0) + noise(Datasheet.POSITION_NOISE_M),
                Angles.wrapped(body.headingRad() + noise(Datasheet.HEADING_NOISE_RAD)));
    }

    @Override
    public double wheelSpeedMps() {
        return body.forwardMps() == 0 ? 0 : wheelScale * body.forwardMps() + noise(WHEEL_NOISE_MPS);
    }

    @Override
    public double yawRateRadps() {
        return body.yawRateRadps() + gyroBiasRadps + noise(GYRO_NOISE_RADPS);
    }

    @Override
    public double accelerationMps2() {
        return body.accelerationMps2() + accelerometerBiasMps2 + noise(ACCELEROMETER_NOISE_MPS2);
    }

    private double noise(double deviation) {
        return deviation * random.nextGaussian();
    }
}
