package dev.interlace.server.maps;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A temporary folder in which another program runs. Neither outlives its closing, or a Ctrl-C. */
final class ScratchDirectory implements AutoCloseable {
    private final Path folder;
    private final Thread onExit = new Thread(this::clear, "interlace-scratch");
    private @Nullable Process process;

    ScratchDirectory() throws IOException {
        folder = Files.createTempDirectory("interlace-");
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    /** All that the program prints goes to the named file. */
    synchronized Process start(List<String> command, String logName) throws IOException {
        process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(file(logName).toFile())
                .start();
        return process;
    }

    @Override
    public void close() {
        clear();
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException e) {
            // The JVM is exiting, and the hook finds nothing left to do.
        }
    }

    private synchronized void clear() {
        if (process != null) {
            // Some installations put a script in front of the real program.
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().onExit().join();
            process = null;
        }
        try {
            if (Files.exists(folder)) {
                MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(ScratchDirectory.class).warn("could not delete {}: {}", folder, e.toString());
        }
    }
}
