package dev.interlace.server.loop;

/** The server's clock and its one writer. Tasks run one at a time, and never inside the call that hands them over. */
public interface EventLoop {
    /** The server's time. Any thread may ask. */
    double nowS();

    /** Runs the task after those already handed over. Any thread may call this. */
    void execute(Runnable task);

    /** The same, ahead of all tasks that are not urgent. Where tasks take no time, that makes no difference. */
    default void executeUrgently(Runnable task) {
        execute(task);
    }

    /** Whether an urgent task is waiting for the present one to end. */
    default boolean hasUrgentTask() {
        return false;
    }

    /** A loop on the same clock whose tasks do not wait for this one's. Where tasks take no time, that is this one. */
    default EventLoop alongside() {
        return this;
    }

    /** Runs the task once the clock has reached that instant. */
    void executeAt(double timeS, Runnable task);
}
