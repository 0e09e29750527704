package dev.interlace.server.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class VirtualSchedulerTest {
    private final VirtualScheduler scheduler = new VirtualScheduler();

    @Test
    void runsByTimeAndThenInTheOrderGiven() {
        List<String> ran = new ArrayList<>();
        scheduler.executeAt(2, () -> {
            scheduler.executeAt(0, () -> ran.add("overdue"));
            ran.add("first at 2");
        });
        scheduler.schedule(() -> ran.add("second at 2"), 2_000_000_000);
        scheduler.executeAt(1, () -> ran.add("at 1"));
        scheduler.executeAt(Double.POSITIVE_INFINITY, () -> ran.add("never"));
        scheduler.execute(() -> ran.add("at once"));
        assertThat(ran).isEmpty();

        scheduler.runUntil(2);

        assertThat(ran).containsExactly("at once", "at 1", "first at 2", "second at 2", "overdue");
    }

    @Test
    void roundingNeverRunsATaskEarly() {
        List<Double> latenessS = new ArrayList<>();
        new Random(1)
                .doubles(10_000, 0, 3e7)
                .forEach(timeS -> scheduler.executeAt(timeS, () -> latenessS.add(scheduler.nowS() - timeS)));

        scheduler.runUntil(3e7);

        assertThat(latenessS).hasSize(10_000).allMatch(late -> late >= 0 && late < 1e-7);
    }
}
