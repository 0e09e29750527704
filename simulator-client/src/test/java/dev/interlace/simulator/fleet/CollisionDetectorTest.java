package dev.interlace.simulator.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.simulator.demand.TripOrder;
import dev.interlace.simulator.demand.VehicleType;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CollisionDetectorTest {
    private static Sample sample(String id, double lengthM, double xM, double yM, double headingDegrees) {
        VehicleType type = new VehicleType("t", "passenger", lengthM, 2, 50, 2, 4, 2, 1);
        TripOrder order = new TripOrder(id, type, 0, 0, "a", "b", List.of());
        return new Sample(order, xM, yM, Math.toRadians(headingDegrees), 0, "", 0, TrackingError.NONE);
    }

    /** Against a body that covers x from -5 to 0 and y from -1 to 1. */
    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "nose into its tail, -4.9, 0, 0, true",
        "touching its tail, -5, 0, 0, false",
        "alongside, 0, 2.1, 0, false",
        "scraping its side, 0, 1.9, 0, true",
        "across it with no corner inside, -2.5, 2.5, 90, true",
        // The nose is on x + y = 1.2, and the corner (0, 1) is on x + y = 1. Only the slanted axis parts them.
        "slanted just off its corner, 0.1, 1.1, 225, false",
        "slanted into its corner, -0.1, 0.9, 225, true"
    })
    void judgesTwoRectangles(String name, double xM, double yM, double headingDegrees, boolean collides) {
        List<Sample> both = List.of(sample("a", 5, 0, 0, 0), sample("b", 5, xM, yM, headingDegrees));

        assertThat(new CollisionDetector().newCollisions(both)).hasSize(collides ? 1 : 0);
    }

    @Test
    void findsWhatComparingAllPairsFinds() {
        Random random = new Random(1);
        List<Sample> samples = new ArrayList<>();
        List<CollisionDetector.Pair> expected = new ArrayList<>();
        for (int i = 0; i < 1000; i++) {
            Sample next = sample(
                    "v" + i,
                    random.nextDouble(2, 20),
                    random.nextDouble(-300, 300),
                    random.nextDouble(-300, 300),
                    random.nextDouble(360));
            samples.stream()
                    .filter(earlier -> Body.of(earlier).overlaps(Body.of(next)))
                    .forEach(earlier -> expected.add(CollisionDetector.Pair.of(earlier, next)));
            samples.add(next);
        }

        assertThat(new CollisionDetector().newCollisions(samples))
                .hasSizeGreaterThan(100)
                .containsExactlyInAnyOrderElementsOf(expected);
    }
}
