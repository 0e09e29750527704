package dev.interlace.simulator.control;

import dev.interlace.sdk.Measurement;

/**
 * Estimates the state of the rear axle. It reckons from wheel speed and yaw rate, and corrects that at each fix
 * with one Kalman filter along the body and one across it.
 */
public final class Estimator {
    /** The stated accuracy, in standard deviations. */
    private static final double SIGMAS = 5;

    // How fast reckoning goes wrong, per root second: at any speed, with the wheels' speed, and with the tyres' slip.
    private static final double DRIFT_M = 0.005;
    private static final double DRIFT_PER_MPS = 0.0016;
    private static final double DRIFT_PER_SLIDING_MPS = 0.1;

    private static final double SPEED_GAIN = 0.1;
    private static final double FIX_VARIANCE_M2 = Datasheet.POSITION_NOISE_M * Datasheet.POSITION_NOISE_M;
    private static final int TICKS_PER_FIX = (int) Math.round(Sensors.FIX_PERIOD_S / Controller.PERIOD_S);

    private final Datasheet sheet;
    private final Sensors sensors;
    private final CrossTrackFilter across = new CrossTrackFilter();
    private double xM;
    private double yM;
    private double headingRad;
    private double speedMps;
    private double yawRateRadps;
    private double accelerationMps2;
    private double slipRad;
    private double gyroBiasRadps;
    private double alongVarianceM2 = FIX_VARIANCE_M2;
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
            yawRateRadps = sensors.yawRateRadps() - gyroBiasRadps;
        }
        reckon((speedBeforeMps + speedMps) / 2, (yawRateBeforeRadps + yawRateRadps) / 2);
        if (++ticks % TICKS_PER_FIX == 0) {
            correct(sensors.fix());
        }
    }

    /** The estimate as the SDK takes it, with a bound on how far it misplaces any part of the body. */
    public Measurement measurement(double timeS) {
        double reachM = sheet.reachM();
        double acrossVarianceM2 = Math.max(across.varianceM2(reachM), across.varianceM2(reachM - sheet.lengthM()));
        double swingMps = reachM * yawRateRadps;
        return Measurement.of(
                        timeS,
                        xM + reachM * Math.cos(headingRad),
                        yM + reachM * Math.sin(headingRad),
                        Math.sqrt(speedMps * speedMps + swingMps * swingMps))
                .withHeadingRad(Angles.wrapped(headingRad))
                .withAccuracyM(SIGMAS * Math.sqrt(alongVarianceM2 + acrossVarianceM2));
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
        double alongM = DRIFT_M + DRIFT_PER_MPS * meanMps;
        double acrossM = DRIFT_M + DRIFT_PER_SLIDING_MPS * meanMps * Math.abs(slipRad);
        alongVarianceM2 += alongM * alongM * Controller.PERIOD_S;
        // A turn makes an error along the body one across it.
        across.predict(
                meanMps * Controller.PERIOD_S,
                meanMps > 0 ? Controller.PERIOD_S : 0,
                acrossM * acrossM * Controller.PERIOD_S + Math.abs(turnRad) * alongVarianceM2);
    }

    private void correct(Sensors.Fix fix) {
        double cos = Math.cos(headingRad);
        double sin = Math.sin(headingRad);
        double eastM = fix.xM() - xM;
        double northM = fix.yM() - yM;
        double alongGain = alongVarianceM2 / (alongVarianceM2 + FIX_VARIANCE_M2);
        double aheadM = alongGain * (eastM * cos + northM * sin);
        alongVarianceM2 *= 1 - alongGain;
        CrossTrackFilter.Correction correction =
                across.correct(northM * cos - eastM * sin, Angles.wrapped(fix.headingRad() - headingRad));
        xM += aheadM * cos - correction.leftM() * sin;
        yM += aheadM * sin + correction.leftM() * cos;
        headingRad += correction.headingRad();
        gyroBiasRadps += correction.gyroBiasRadps();
    }
}
