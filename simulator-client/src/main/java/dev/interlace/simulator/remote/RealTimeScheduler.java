package dev.interlace.simulator.remote;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.interlace.sdk.Scheduler;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;

/** One thread for all the vehicles of a fleet. It keeps the first failure of a task, so that the run can fail. */
final class RealTimeScheduler implements Scheduler {
    private final AtomicReference<Throwable> failure = new AtomicReference<>();
    private final ScheduledThreadPoolExecutor thread = new ScheduledThreadPoolExecutor(
            1,
            new ThreadFactoryBuilder().setDaemon(true).setNameFormat("vehicles").build());

    RealTimeScheduler() {
        // gRPC still has callbacks to deliver when its channels close at the end.
        thread.setRejectedExecutionHandler(new ThreadPoolExecutor.DiscardPolicy());
    }

    @Override
    public long nanoTime() {
        return System.nanoTime();
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Failures are kept here.
    public void schedule(Runnable task, long delayNanos) {
        Runnable guarded = () -> {
            try {
                task.run();
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            }
        };
        thread.schedule(guarded, delayNanos, TimeUnit.NANOSECONDS);
    }

    void throwIfFailed() {
        if (failure.get() != null) {
            throw new IllegalStateException("a vehicle's task failed", failure.get());
        }
    }

    void stop() {
        thread.shutdownNow();
    }
}
