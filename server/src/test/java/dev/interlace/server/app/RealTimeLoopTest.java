package dev.interlace.server.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.interlace.server.storage.RunningClock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

class RealTimeLoopTest {
    @Test
    void anUrgentTaskGoesAheadOfThoseThatWaitAndIsSeenByTheOneThatRuns() throws Exception {
        List<String> ran = new ArrayList<>();
        CountDownLatch started = new CountDownLatch(1);
        CountDownLatch queued = new CountDownLatch(1);
        try (RealTimeLoop loop = new RealTimeLoop(new RunningClock("clock", 1, 0, System.nanoTime()), () -> {})) {
            loop.execute(() -> {
                started.countDown();
                Uninterruptibles.awaitUninterruptibly(queued);
                ran.add("planning, which sees " + loop.hasUrgentTask());
            });
            started.await();
            loop.execute(() -> ran.add("join"));
            loop.executeUrgently(() -> ran.add("halt"));
            queued.countDown();
            CompletableFuture.runAsync(() -> {}, loop::execute).get();
        }

        assertThat(ran).containsExactly("planning, which sees true", "halt", "join");
    }
}
