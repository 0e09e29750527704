package dev.interlace.server.dispatch;

import static com.google.common.base.Preconditions.checkState;

import dev.interlace.server.loop.EventLoop;

/** The event loop as the parts of dispatch see it: every task on it, timers included, ends by being settled. */
final class SettlingLoop implements EventLoop {
    private final EventLoop loop;
    private final Runnable settle;
    private boolean inTask;

    SettlingLoop(EventLoop loop, Runnable settle) {
        this.loop = loop;
        this.settle = settle;
    }

    /** Runs a task now. What it has changed is settled even if it fails halfway. */
    void run(Runnable task) {
        checkState(!inTask, "dispatch was called from inside one of its own tasks");
        inTask = true;
        try {
            task.run();
        } finally {
            try {
                settle.run();
            } finally {
                inTask = false;
            }
        }
    }

    @Override
    public double nowS() {
        return loop.nowS();
    }

    @Override
    public void execute(Runnable task) {
        loop.execute(() -> run(task));
    }

    @Override
    public boolean hasUrgentTask() {
        return loop.hasUrgentTask();
    }

    @Override
    public void executeAt(double timeS, Runnable task) {
        loop.executeAt(timeS, () -> run(task));
    }
}
