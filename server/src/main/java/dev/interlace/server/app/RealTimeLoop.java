package dev.interlace.server.app;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.interlace.server.dispatch.EventLoop;
import dev.interlace.server.storage.RunningClock;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An event loop on a thread of its own, in real time. */
final class RealTimeLoop implements EventLoop, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RealTimeLoop.class);

    private final RunningClock clock;
    private final ScheduledThreadPoolExecutor thread = new ScheduledThreadPoolExecutor(
            1,
            new ThreadFactoryBuilder()
                    .setNameFormat("interlace-planner")
                    .setDaemon(true)
                    .build(),
            new ThreadPoolExecutor.DiscardPolicy());

    RealTimeLoop(RunningClock clock) {
        this.clock = clock;
    }

    @Override
    public double nowS() {
        return clock.nowS();
    }

    @Override
    public void execute(Runnable task) {
        thread.execute(() -> run(task));
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // run() reports failures.
    public void executeAt(double timeS, Runnable task) {
        long delayNanos = (long) Math.ceil((timeS - nowS()) / clock.rate() * 1e9) + 1;
        thread.schedule(() -> run(task), delayNanos, TimeUnit.NANOSECONDS);
    }

    /** One trip's failure must not stop the others' planning. What is booked stays booked. */
    private static void run(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException | Error e) {
            LOG.error("a planning task failed", e);
        }
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
