package dev.interlace.simulator.control;

import dev.interlace.sdk.Measurement;

/**
 * Estimates the state of the rear axle. It reckons from wheel speed and yaw rate, and corrects position and heading at
 * each fix with one scalar Kalman filter each.
 */
public final class Estimator {
    /** The stated accuracy, in standard deviations. */
    private static final double SIGMAS = 5;

    // How fast reckoning goes wrong, per root second. With speed it is errors of heading and tyre slip that count.
    private static final double POSITION_DRIFT_M = 0.008;
    private static final double POSITION_DRIFT_PER_MPS = 0.0016;
    private static final double HEADING_DRIFT_RAD = 0.0015;

    private static final double SPEED_GAIN = 0.1;
    private static final double FIX_VARIANCE_M2 = Datasheet.POSITION_NOISE_M * Datasheet.POSITION_NOISE_M;
    private static final double FIX_VARIANCE_RAD2 = Datasheet.HEADING_NOISE_RAD * Datasheet.HEADING_NOISE_RAD;
    private static final int TICKS_PER_FIX = (int) Math.round(Sensors.FIX_PERIOD_S / Controller.PERIOD_S);

    private final Datasheet sheet;
    private final Sensors sensors;
    private double xM;
    private double yM;
    private double headingRad;
    private double speedMps;
    private double yawRateRadps;
    private double accelerationMps2;
    private double slipRad;
    private double positionVarianceM2 = FIX_VARIANCE_M2;
    private double headingVarianceRad2 = FIX_VARIANCE_RAD2;
    private int ticks;

    /** Starts from one reading of each sensor. */
    public Estimator(Datasheet sheet, Sensors sensors) {
        this.sheet = sheet;
        this.sensors = sensors;
        Sensors.Fix fix = sensors.fix();
        xM = fix.xM();
        yM = fix.yM();
        headingRad = fix.headingRad();
        speedMps = sensors.wheelSpeedMps();
        yawRateRadps = sensors.yawRateRadps();
        accelerationMps2 = sensors.accelerationMps2();
        slipRad = Datasheet.slipRad(speedMps * yawRateRadps, sheet.rearStiffnessMps2PerRad());
    }

    /** Moves on by one period of the controller. */
    public void update() {
        double speedBeforeMps = speedMps;
        double yawRateBeforeRadps = yawRateRadps;
        double wheelsMps = sensors.wheelSpeedMps();
        accelerationMps2 = sensors.accelerationMps2();
        if (wheelsMps == 0) {
            // Or the gyro's bias would turn a vehicle that stands.
            speedMps = 0;
            yawRateRadps = 0;
        } else {
            speedMps += accelerationMps2 * Controller.PERIOD_S;
            speedMps = Math.max(0, speedMps + SPEED_GAIN * (wheelsMps - speedMps));
            yawRateRadps = sensors.yawRateRadps();
        }
        reckon((speedBeforeMps + speedMps) / 2, (yawRateBeforeRadps + yawRateRadps) / 2);
        if (++ticks % TICKS_PER_FIX == 0) {
            correct(sensors.fix());
        }
    }

    /** The estimate as the SDK takes it, with a bound on how far it misplaces any part of the body. */
    public Measurement measurement(double timeS) {
        double reachM = sheet.reachM();
        double leverM = Math.max(reachM, sheet.lengthM() - reachM);
        double swingMps = reachM * yawRateRadps;
        return Measurement.of(
                        timeS,
                        xM + reachM * Math.cos(headingRad),
                        yM + reachM * Math.sin(headingRad),
                        Math.sqrt(speedMps * speedMps + swingMps * swingMps))
                .withHeadingRad(Angles.wrapped(headingRad))
                // The position errs on two axes, and the heading adds to one of them.
                .withAccuracyM(SIGMAS * Math.sqrt(2 * positionVarianceM2 + leverM * leverM * headingVarianceRad2));
    }

    /** Not wrapped. */
    double headingRad() {
        return headingRad;
    }

    double xM() {
        return xM;
    }

    double yM() {
        return yM;
    }

    double speedMps() {
        return speedMps;
    }

    double yawRateRadps() {
        return yawRateRadps;
    }

    double accelerationMps2() {
        return accelerationMps2;
    }

    private void reckon(double meanMps, double meanRadps) {
        double turnRad = meanRadps * Controller.PERIOD_S;
        // The slip angle follows the yaw rate with a lag of speed over stiffness.
        double stiffnessMps = sheet.rearStiffnessMps2PerRad() * Controller.PERIOD_S;
        double steadyRad = Datasheet.slipRad(meanMps * meanRadps, sheet.rearStiffnessMps2PerRad());
        slipRad += (steadyRad - slipRad) * stiffnessMps / (stiffnessMps + meanMps);
        double courseRad = headingRad + turnRad / 2 - slipRad;
        xM += meanMps * Controller.PERIOD_S * Math.cos(courseRad);
        yM += meanMps * Controller.PERIOD_S * Math.sin(courseRad);
        headingRad += turnRad;
        double driftM = POSITION_DRIFT_M + POSITION_DRIFT_PER_MPS * meanMps;
        positionVarianceM2 += driftM * driftM * Controller.PERIOD_S;
        headingVarianceRad2 += HEADING_DRIFT_RAD * HEADING_DRIFT_RAD * Controller.PERIOD_S;
    }

    private void correct(Sensors.Fix fix) {
        double positionGain = positionVarianceM2 / (positionVarianceM2 + FIX_VARIANCE_M2);
        xM += positionGain * (fix.xM() - xM);
        yM += positionGain * (fix.yM() - yM);
        positionVarianceM2 *= 1 - positionGain;
        double headingGain = headingVarianceRad2 / (headingVarianceRad2 + FIX_VARIANCE_RAD2);
        headingRad += headingGain * Angles.wrapped(fix.headingRad() - headingRad);
        headingVarianceRad2 *= 1 - headingGain;
    }
}
