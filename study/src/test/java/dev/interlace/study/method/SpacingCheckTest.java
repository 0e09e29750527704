package dev.interlace.study.method;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.server.maps.Grid;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpacingCheckTest {
    private final Trips trips = new Trips(new Grid(1, 1).build());

    /**
     * The first car drives east at 13.89 m/s, and blocks from 5 m behind its front to 2.5 + 13.89 m ahead of it. A
     * second needs 21.39 m, or 1.54 s, to follow. One from the south is 3.2 m (0.23 s) nearer the crossing, so needs
     * 1.77 s, and its body meets the first's if it leaves within 5 m (0.36 s) of 0.23 s.
     */
    @ParameterizedTest(name = "{0}")
    @CsvSource(textBlock = """
            following at the spacing,  1.54, x0y1-x1y1, x1y1-x2y1, 0, 0
            following too close,       1.53, x0y1-x1y1, x1y1-x2y1, 1, 0
            bumper in bumper,          0.3,  x0y1-x1y1, x1y1-x2y1, 1, 1
            crossing at the spacing,   1.78, x1y0-x1y1, x1y1-x1y2, 0, 0
            crossing too soon,         1.7,  x1y0-x1y1, x1y1-x1y2, 1, 0
            crossing at once,          0.23, x1y0-x1y1, x1y1-x1y2, 1, 1
            merging too soon,          1.5,  x1y0-x1y1, x1y1-x2y1, 1, 0
            oncoming,                  0,    x2y1-x1y1, x1y1-x0y1, 0, 0
            long after,                1e6,  x0y1-x1y1, x1y1-x2y1, 0, 0
            """)
    void countsAPairOnceIfItComesTooClose(
            String name, double departureS, String from, String to, int unsafe, int colliding) {
        SpacingCheck check = new SpacingCheck(
                List.of(trips.heedless(0, "x0y1-x1y1", "x1y1-x2y1"), trips.heedless(departureS, from, to)));

        assertThat(check.unsafePairs()).as(name).isEqualTo(unsafe);
        assertThat(check.collidingPairs()).as(name).isEqualTo(colliding);
    }
}
