package dev.interlace.sdk;

/**
 * The SDK's only source of time and threads. Supply one to share a thread among many clients, or to run in virtual
 * time. Both methods may be called from any thread, and must not block.
 */
public interface Scheduler {
    /** A monotonic clock with an arbitrary zero, like {@link System#nanoTime()}. */
    long nanoTime();

    /**
     * Runs a task once, when {@link #nanoTime()} has advanced by at least the delay, and never inside this call. Tasks
     * run one at a time, each seeing the effects of those before it. Tasks with no delay run in the order given.
     */
    void schedule(Runnable task, long delayNanos);
}
