package dev.interlace.sdk;

import java.util.ArrayDeque;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;

/** Time that moves only when a test moves it. */
final class ManualScheduler implements Scheduler {
    private final TreeMap<Long, Queue<Runnable>> tasks = new TreeMap<>();
    private volatile long nowNanos;

    @Override
    public long nanoTime() {
        return nowNanos;
    }

    @Override
    public void schedule(Runnable task, long delayNanos) {
        tasks.computeIfAbsent(nowNanos + delayNanos, due -> new ArrayDeque<>()).add(task);
    }

    /** Runs everything that falls due in the next seconds. */
    void advance(double seconds) {
        long endNanos = nowNanos + Math.round(seconds * 1e9);
        while (!tasks.isEmpty() && tasks.firstKey() <= endNanos) {
            Map.Entry<Long, Queue<Runnable>> due = tasks.pollFirstEntry();
            nowNanos = due.getKey();
            due.getValue().forEach(Runnable::run);
        }
        nowNanos = endNanos;
    }
}
