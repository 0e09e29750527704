package dev.interlace.cli;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.interlace.server.input.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.slf4j.LoggerFactory;

/** A run that leaves nothing behind: its directory is removed when it ends by itself, by Ctrl-C or by SIGTERM. */
final class TemporaryRun implements AutoCloseable {
    private final Path directory;
    private final StopSignal signal;

    TemporaryRun() {
        try {
            directory = Files.createTempDirectory("interlace-demo-");
        } catch (IOException e) {
            throw new InputException("cannot make a temporary directory in " + System.getProperty("java.io.tmpdir"));
        }
        signal = new StopSignal(this::exit);
    }

    Path directory() {
        return directory;
    }

    boolean isAskedToEnd() {
        return signal.isReceived();
    }

    /** A requested stop is a success. Left alone, the JVM would exit with 128 plus the signal's number. */
    private void exit() {
        if (Files.exists(directory)) {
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
        signal.close();
    }
}
