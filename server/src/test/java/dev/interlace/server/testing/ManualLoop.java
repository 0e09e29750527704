package dev.interlace.server.testing;

import dev.interlace.server.loop.EventLoop;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;

/** An event loop whose time moves only when the test says so. */
public final class ManualLoop implements EventLoop {
    private record Task(double timeS, long order, Runnable action) {}

    private final PriorityQueue<Task> tasks =
            new PriorityQueue<>(Comparator.comparingDouble(Task::timeS).thenComparingLong(Task::order));
    private double nowS;
    private long added;

    @Override
    public double nowS() {
        return nowS;
    }

    @Override
    public void execute(Runnable task) {
        executeAt(nowS, task);
    }

    @Override
    public void executeAt(double timeS, Runnable task) {
        tasks.add(new Task(Math.max(nowS, timeS), added++, task));
    }

    /** What {@link #hasUrgentTask} says. */
    public BooleanSupplier urgent = () -> false;

    @Override
    public boolean hasUrgentTask() {
        return urgent.getAsBoolean();
    }

    public void runUntil(double timeS) {
        while (!tasks.isEmpty() && tasks.peek().timeS() <= timeS) {
            Task task = tasks.remove();
            nowS = task.timeS();
            task.action().run();
        }
        nowS = timeS;
    }

    public void runFor(double durationS) {
        runUntil(nowS + durationS);
    }

    public void runToEnd() {
        while (!tasks.isEmpty()) {
            runUntil(tasks.peek().timeS());
        }
    }
}
