package dev.interlace.cli;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;

/** Gives a run time to end in good order after Ctrl-C or SIGTERM. The process ends once this is closed. */
final class StopSignal implements AutoCloseable {
    /** For the run to notice a signal and close what it has open. One that is still reading its map never does. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook;
    private volatile boolean received;

    /** {@code last} runs after a signal, once the run has ended or has had its time. */
    StopSignal(Runnable last) {
        hook = new Thread(
                () -> {
                    received = true;
                    if (!Uninterruptibles.awaitUninterruptibly(closed, PATIENCE)) {
                        System.err.println("The run did not end within " + PATIENCE.toSeconds() + " s of the signal.");
                    }
                    last.run();
                },
                "interlace-stop");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    boolean isReceived() {
        return received;
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            // A signal has come, and the hook is ending the process.
            received = true;
        }
    }
}
