package dev.interlace.server.app;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.interlace.server.loop.EventLoop;
import dev.interlace.server.storage.RunningClock;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An event loop on a thread of its own, in real time. */
final class RealTimeLoop implements EventLoop, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RealTimeLoop.class);

    private final RunningClock clock;
    private final Runnable onError;
    private final Queue<Runnable> urgent = new ConcurrentLinkedQueue<>();
    private final ScheduledThreadPoolExecutor thread;
    private final @Nullable RealTimeLoop second;

    RealTimeLoop(RunningClock clock, Runnable onError) {
        // A thread starts with its first task, so the second costs nothing unless it is used.
        this(clock, onError, "interlace-planner", new RealTimeLoop(clock, onError, "interlace-limits", null));
    }

    private RealTimeLoop(RunningClock clock, Runnable onError, String name, @Nullable RealTimeLoop second) {
        this.second = second;
        this.thread = new ScheduledThreadPoolExecutor(
                1,
                new ThreadFactoryBuilder().setNameFormat(name).setDaemon(true).build(),
                new ThreadPoolExecutor.DiscardPolicy());
        this.onError = onError;
        this.clock = clock;
    }

    @Override
    public double nowS() {
        return clock.nowS();
    }

    @Override
    public void execute(Runnable task) {
        thread.execute(() -> runAfterUrgent(task));
    }

    @Override
    public void executeUrgently(Runnable task) {
        urgent.add(task);
        execute(() -> {});
    }

    @Override
    public boolean hasUrgentTask() {
        return !urgent.isEmpty();
    }

    @Override
    public EventLoop alongside() {
        return second == null ? this : second;
    }

    private void runAfterUrgent(Runnable task) {
        // Only those that are there now, so that a stream of urgent tasks cannot starve the rest.
        for (int waiting = urgent.size(); waiting > 0; waiting--) {
            run(urgent.remove());
        }
        run(task);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // run() reports failures.
    public void executeAt(double timeS, Runnable task) {
        long delayNanos = (long) Math.ceil((timeS - nowS()) / clock.rate() * 1e9) + 1;
        thread.schedule(() -> runAfterUrgent(task), delayNanos, TimeUnit.NANOSECONDS);
    }

    /**
     * One trip's failure must not stop the others' planning. What is booked stays booked. An Error, such as a full
     * heap, may strike halfway through anything, so the state cannot be trusted after one.
     */
    private void run(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException e) {
            LOG.error("a planning task failed", e);
        } catch (Error e) {
            onError.run();
            LOG.error("the planner has failed, and starts again from what is stored", e);
        }
    }

    @Override
    public void close() {
        thread.shutdownNow();
        if (second != null) {
            second.close();
        }
    }
}
