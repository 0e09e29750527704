package dev.interlace.study.method;

import dev.interlace.server.input.InputException;
import dev.interlace.server.maps.Grid;
import java.math.BigDecimal;

/**
 * What to study. The constructor throws {@link InputException} for a value out of range, and names its flag.
 *
 * @param candidates the paper's M
 * @param seeds how many, counting up from {@code firstSeed}
 * @param instances how many small fleets to solve exhaustively
 * @param instanceTrips the size of each
 */
public record StudySettings(
        Grid grid,
        int trips,
        double ratePerS,
        int candidates,
        long firstSeed,
        int seeds,
        int instances,
        int instanceTrips) {

    public StudySettings {
        require("each side of --grid", Math.max(grid.columns(), grid.rows()), 1, 30);
        require("--random-trips", trips, 1, 5000);
        require("--rate", ratePerS, 0.001, 1000);
        require("--candidates", candidates, 1, 20);
        require("--seeds", seeds, 1, 1000);
        require("--exhaustive-instances", instances, 0, 10_000);
        // Fewer vehicles are hardly ever congested.
        require("--exhaustive-trips", instanceTrips, 3, 100);
        if (instances * Math.pow(candidates, instanceTrips) > SystemOptimumSearch.MAX_COMBINATIONS) {
            throw new InputException("exhaustive search would take too long: " + instances + " instances of "
                    + candidates + "^" + instanceTrips + " combinations exceed " + SystemOptimumSearch.MAX_COMBINATIONS
                    + "; lower --exhaustive-trips, --exhaustive-instances or --candidates");
        }
    }

    private static void require(String flag, double value, double min, double max) {
        if (!(value >= min && value <= max)) {
            throw new InputException(
                    flag + " must be from " + plain(min) + " to " + plain(max) + ", not " + plain(value));
        }
    }

    private static String plain(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : String.valueOf(value);
    }
}
