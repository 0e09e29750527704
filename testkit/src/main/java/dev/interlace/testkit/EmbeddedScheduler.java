package dev.interlace.testkit;

import dev.interlace.sdk.Scheduler;
import dev.interlace.server.embedded.EmbeddedServer;

/** Runs vehicles in the server's virtual time. */
record EmbeddedScheduler(EmbeddedServer server) implements Scheduler {
    @Override
    public long nanoTime() {
        return server.nanoTime();
    }

    @Override
    public void schedule(Runnable task, long delayNanos) {
        server.schedule(task, delayNanos);
    }
}
