package dev.interlace.simulator.faults;

import dev.interlace.sdk.Scheduler;

/** The true time, which is the server's, and the scheduler that the vehicles run on. */
public interface Timeline {
    /** Runs the vehicles and their clients. */
    Scheduler scheduler();

    double nowS();

    /** Server seconds in one of the scheduler's. */
    double rate();

    /** Runs a task on the scheduler after so many of the server's seconds, or at once if that is negative. */
    default void after(double delayS, Runnable task) {
        scheduler().schedule(task, (long) Math.ceil(Math.max(0, delayS) / rate() * 1e9));
    }
}
