package dev.interlace.sdk;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The default scheduler: real time and one daemon thread. Tasks that come after it has stopped are dropped. */
final class ThreadScheduler implements Scheduler {
    private static final System.Logger LOG = System.getLogger(ThreadScheduler.class.getName());

    private final ScheduledThreadPoolExecutor executor = new ScheduledThreadPoolExecutor(
            1,
            new ThreadFactoryBuilder()
                    .setDaemon(true)
                    .setNameFormat("interlace-sdk")
                    .build(),
            new ThreadPoolExecutor.DiscardPolicy());

    @Override
    public long nanoTime() {
        return System.nanoTime();
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Failures are logged, so the future has nothing to tell.
    public void schedule(Runnable task, long delayNanos) {
        executor.schedule(() -> runLogged(task), delayNanos, TimeUnit.NANOSECONDS);
    }

    void stop() {
        executor.shutdownNow();
    }

    private static void runLogged(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException | Error e) {
            LOG.log(System.Logger.Level.ERROR, "A task of the Interlace SDK failed", e);
        }
    }
}
