package dev.interlace.server.steering;

import java.util.Arrays;

/**
 * A linear least-squares problem in which each residual depends on a few unknowns in a row. Cholesky's method solves it
 * in time linear in their number, which the general solvers of the matrix libraries do not.
 */
final class BandedLeastSquares {
    /** The most unknowns in one residual. */
    static final int BAND = 8;

    private final int size;

    /** The upper band of the normal equations: row {@code i} starts with its diagonal at {@code BAND * i}. */
    private final double[] matrix;

    private final double[] gradient;

    BandedLeastSquares(int size) {
        this.size = size;
        this.matrix = new double[BAND * size];
        this.gradient = new double[size];
    }

    void clear() {
        Arrays.fill(matrix, 0);
        Arrays.fill(gradient, 0);
    }

    /** Adds {@code weight * (value + slopes . x)^2}, where the slopes are for the unknowns from {@code first} on. */
    void add(double weight, double value, int first, double[] slopes) {
        for (int i = 0; i < slopes.length; i++) {
            double weighted = weight * slopes[i];
            gradient[first + i] += weighted * value;
            int diagonal = BAND * (first + i) - i;
            for (int k = i; k < slopes.length; k++) {
                matrix[diagonal + k] += weighted * slopes[k];
            }
        }
    }

    /**
     * The best values for the unknowns in a range, with the others at 0. The problem must be cleared afterwards.
     *
     * @param damping the weight that draws each of them to 0
     */
    double[] solve(int from, int to, double damping) {
        double[] solution = new double[size];
        for (int i = from; i < to; i++) {
            double pivot = matrix[BAND * i] + damping;
            matrix[BAND * i] = pivot;
            int width = Math.min(BAND, to - i);
            for (int k = 1; k < width; k++) {
                double factor = matrix[BAND * i + k] / pivot;
                gradient[i + k] -= factor * gradient[i];
                for (int j = k; j < width; j++) {
                    matrix[BAND * (i + k) + j - k] -= factor * matrix[BAND * i + j];
                }
            }
        }
        for (int i = to - 1; i >= from; i--) {
            double sum = -gradient[i];
            for (int k = 1; k < Math.min(BAND, to - i); k++) {
                sum -= matrix[BAND * i + k] * solution[i + k];
            }
            solution[i] = sum / matrix[BAND * i];
        }
        return solution;
    }
}
