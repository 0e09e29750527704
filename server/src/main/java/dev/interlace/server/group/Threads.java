package dev.interlace.server.group;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes threads for upkeep. */
public final class Threads {
    private static final Logger LOG = LoggerFactory.getLogger(Threads.class);

    private Threads() {}

    /** Once it has been shut down, it drops new tasks. */
    public static ScheduledExecutorService single(String name) {
        return new ScheduledThreadPoolExecutor(
                1,
                new ThreadFactoryBuilder().setNameFormat(name).setDaemon(true).build(),
                new ThreadPoolExecutor.DiscardPolicy());
    }

    /** From now on, also after a run that fails. */
    @SuppressWarnings("FutureReturnValueIgnored") // It never completes.
    public static void repeat(ScheduledExecutorService thread, int pauseMs, Runnable task) {
        thread.scheduleWithFixedDelay(
                () -> {
                    try {
                        task.run();
                    } catch (RuntimeException e) {
                        LOG.error("a repeated task failed", e);
                    }
                },
                0,
                pauseMs,
                TimeUnit.MILLISECONDS);
    }
}
