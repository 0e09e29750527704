package dev.interlace.simulator.control;

import java.util.Arrays;

/**
 * A Kalman filter for three errors of dead reckoning: to the left, of the heading, and of the gyro. At speed a small
 * error of heading soon shows as an offset, so fixes of position tell the heading better than its own sensor does.
 */
final class CrossTrackFilter {
    private static final int LEFT = 0;
    private static final int HEADING = 1;
    private static final int BIAS = 2;

    private static final double GYRO_BIAS_RADPS = 0.001;

    /** Per root second. */
    private static final double HEADING_DRIFT_RAD = 0.0005;

    /** What to add to the estimate. */
    record Correction(double leftM, double headingRad, double gyroBiasRadps) {}

    private final double[][] covariance = {
        {square(Datasheet.POSITION_NOISE_M), 0, 0},
        {0, square(Datasheet.HEADING_NOISE_RAD), 0},
        {0, 0, square(GYRO_BIAS_RADPS)}
    };
    private final double[] state = new double[3];
    private final double[] column = new double[3];

    /** For reckoning over a distance and a time, with this much new doubt of the offset. */
    void predict(double rolledM, double durationS, double leftVarianceM2) {
        shear(LEFT, HEADING, rolledM);
        shear(HEADING, BIAS, -durationS);
        covariance[LEFT][LEFT] += leftVarianceM2;
        covariance[HEADING][HEADING] += square(HEADING_DRIFT_RAD) * durationS;
    }

    /** Takes in by how much a fix differs from the estimate. */
    Correction correct(double leftM, double turnedRad) {
        Arrays.fill(state, 0);
        observe(LEFT, leftM, Datasheet.POSITION_NOISE_M);
        observe(HEADING, turnedRad, Datasheet.HEADING_NOISE_RAD);
        return new Correction(state[LEFT], state[HEADING], state[BIAS]);
    }

    /** Of the offset of a point that is so far ahead of the rear axle. */
    double varianceM2(double aheadM) {
        return covariance[LEFT][LEFT]
                + 2 * aheadM * covariance[LEFT][HEADING]
                + square(aheadM) * covariance[HEADING][HEADING];
    }

    /** The covariance after one error has grown by a multiple of another. */
    private void shear(int grown, int by, double factor) {
        for (int i = 0; i < state.length; i++) {
            covariance[grown][i] += factor * covariance[by][i];
        }
        for (int i = 0; i < state.length; i++) {
            covariance[i][grown] += factor * covariance[i][by];
        }
    }

    private void observe(int which, double value, double noise) {
        System.arraycopy(covariance[which], 0, column, 0, column.length);
        double spread = column[which] + square(noise);
        double surprise = value - state[which];
        for (int i = 0; i < state.length; i++) {
            state[i] += column[i] / spread * surprise;
            for (int j = 0; j < state.length; j++) {
                covariance[i][j] -= column[i] * column[j] / spread;
            }
        }
    }

    private static double square(double value) {
        return value * value;
    }
}
