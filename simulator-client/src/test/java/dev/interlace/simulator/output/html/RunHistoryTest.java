package dev.interlace.simulator.output.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class RunHistoryTest {
    private final RunHistory history = new RunHistory(1000);

    @Test
    void aWaitIsSharedAmongItsPeriodsAndADelayBelongsToTheFirst() {
        history.addTrip(1000.5, 1002.25, 4);
        history.addTrip(1000, 1000, 2);

        assertThat(history.meanWaiting()).containsExactly(0.5, 1, 0.25);
        assertThat(history.meanDelayS()[0]).isEqualTo(3);
        assertThat(history.meanDelayS()[1]).isNaN();
    }

    @Test
    void aLongRunHasNoMorePeriodsAndLosesNothing() {
        history.addJoin(1000, 2);
        history.addJoin(1001, 3);
        history.addJoin(1002, 50);
        for (int step = 0; step < 4 * 86_400; step++) {
            history.addStep(1000 + step / 4.0, 7);
        }

        assertThat(history.meanOnRoad()).hasSizeBetween(RunHistory.MAX_PERIODS / 2, RunHistory.MAX_PERIODS);
        assertThat(history.meanOnRoad()[0]).isEqualTo(7);
        assertThat(Arrays.stream(history.meanOnRoad()).sum() * history.periodS())
                .isEqualTo(7 * 86_400);
        assertThat(history.joinMs(50)[0]).isCloseTo(3, within(0.03));
        assertThat(history.joinMs(100)[0]).isCloseTo(50, within(0.5));
    }
}
