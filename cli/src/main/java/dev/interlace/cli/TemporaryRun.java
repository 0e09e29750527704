package dev.interlace.cli;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.interlace.server.input.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.slf4j.LoggerFactory;

/** A run that leaves nothing behind: its directory is removed when it ends by itself, by Ctrl-C or by SIGTERM. */
final class TemporaryRun implements AutoCloseable {
    /** For the run to notice a signal and close what it has open. One that is still reading its map never does. */
    private static final Duration PATIENCE = Duration.ofSeconds(8);

    private final Path directory;
    private final Thread hook = new Thread(this::onSignal, "interlace-stop");
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile boolean askedToEnd;

    TemporaryRun() {
        try {
            directory = Files.createTempDirectory("interlace-demo-");
        } catch (IOException e) {
            throw new InputException("cannot make a temporary directory in " + System.getProperty("java.io.tmpdir"));
        }
        Runtime.getRuntime().addShutdownHook(hook);
    }

    Path directory() {
        return directory;
    }

    boolean isAskedToEnd() {
        return askedToEnd;
    }

    /** A requested stop is a success. Left alone, the JVM would exit with 128 plus the signal's number. */
    private void onSignal() {
        askedToEnd = true;
        if (!Uninterruptibles.awaitUninterruptibly(closed, PATIENCE)) {
            removeDirectory();
        }
        Runtime.getRuntime().halt(Interlace.SOUND);
    }

    private void removeDirectory() {
        try {
            MoreFiles.deleteRecursively(directory, RecursiveDeleteOption.ALLOW_INSECURE);
        } catch (IOException e) {
            LoggerFactory.getLogger(TemporaryRun.class).warn("could not remove {}: {}", directory, e.getMessage());
        }
    }

    @Override
    public void close() {
        removeDirectory();
        closed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            // A signal has come, and the hook is ending the process.
            askedToEnd = true;
        }
    }
}
