package dev.interlace.server.embedded;

import com.google.common.math.LongMath;
import dev.interlace.server.loop.EventLoop;
import java.util.ArrayDeque;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.Executor;

/**
 * Virtual time for the server, the vehicles and the gRPC between them, all on the thread that made it. Tasks run in
 * order of time, and first come, first served at one instant. They take no time. The clock starts at 0.
 */
final class VirtualScheduler implements EventLoop, Executor {
    private static final double NANOS_PER_S = 1e9;

    /** More than this at one instant is a livelock, which real time would hide. Every vehicle has a timer or two. */
    private static final long MAX_TASKS_AT_ONCE = 20_000;

    private static final long TASKS_FOR_EACH_TIMER = 200;

    private record Timer(long dueNanos, long sequence, Runnable task) implements Comparable<Timer> {
        @Override
        public int compareTo(Timer other) {
            int byTime = Long.compare(dueNanos, other.dueNanos);
            return byTime != 0 ? byTime : Long.compare(sequence, other.sequence);
        }
    }

    private final Thread owner = Thread.currentThread();
    private final Queue<Timer> timers = new PriorityQueue<>();
    // Most tasks are messages with no delay, and these skip the heap.
    private final Queue<Runnable> ready = new ArrayDeque<>();
    private long nowNanos;
    private long sequence;

    long nanoTime() {
        return nowNanos;
    }

    @Override
    public double nowS() {
        return nowNanos / NANOS_PER_S;
    }

    @Override
    public void execute(Runnable task) {
        schedule(task, 0);
    }

    @Override
    public void executeAt(double timeS, Runnable task) {
        schedule(task, firstNanosAt(Math.max(timeS, 0)) - nowNanos);
    }

    void schedule(Runnable task, long delayNanos) {
        if (!owner.equals(Thread.currentThread())) {
            throw new IllegalStateException("a second thread would make the run unrepeatable");
        }
        if (delayNanos <= 0) {
            ready.add(task);
        } else {
            timers.add(new Timer(LongMath.saturatedAdd(nowNanos, delayNanos), sequence++, task));
        }
    }

    /** Runs every task up to and at the instant. An exception from one comes out of this call. */
    void runUntil(double timeS) {
        runUntilNanos(firstNanosAt(timeS));
    }

    void runUntilNanos(long nanos) {
        long endNanos = Math.max(nowNanos, nanos);
        runReady();
        while (isTimerDueBy(endNanos)) {
            nowNanos = timers.element().dueNanos;
            while (isTimerDueBy(nowNanos)) {
                ready.add(timers.remove().task);
            }
            runReady();
        }
        nowNanos = endNanos;
    }

    private boolean isTimerDueBy(long nanos) {
        Timer first = timers.peek();
        return first != null && first.dueNanos <= nanos;
    }

    private void runReady() {
        long tasks = 0;
        for (Runnable task = ready.poll(); task != null; task = ready.poll()) {
            if (++tasks > MAX_TASKS_AT_ONCE + TASKS_FOR_EACH_TIMER * timers.size()) {
                throw new IllegalStateException("time stands still at " + nowS() + " s: tasks keep making more tasks");
            }
            task.run();
        }
    }

    /** The clock's first reading at which {@link #nowS()} is not below the instant, rounding included. */
    private static long firstNanosAt(double timeS) {
        long nanos = (long) (timeS * NANOS_PER_S);
        while (nanos < Long.MAX_VALUE && nanos / NANOS_PER_S < timeS) {
            nanos++;
        }
        return nanos;
    }
}
