package dev.interlace.cli.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Scanner;

/** The CPU time of a JVM on Linux, without its compilers, which are still catching up minutes after a start. */
final class CpuMeter {
    private final File threads;
    private final Map<String, Long> atStartNanos;

    CpuMeter(long pid) {
        threads = new File("/proc/" + pid + "/task");
        atStartNanos = nanosByThread();
    }

    long usedNanos() {
        return nanosByThread().entrySet().stream()
                .mapToLong(thread -> thread.getValue() - atStartNanos.getOrDefault(thread.getKey(), 0L))
                .sum();
    }

    private Map<String, Long> nanosByThread() {
        Map<String, Long> nanos = new HashMap<>();
        for (File thread : threads.listFiles()) {
            Path folder = thread.toPath();
            try {
                if (!Files.readString(folder.resolve("comm")).contains("Compiler")) {
                    nanos.put(thread.getName(), new Scanner(Files.readString(folder.resolve("schedstat"))).nextLong());
                }
            } catch (IOException e) {
                // The thread has just ended.
            }
        }
        return nanos;
    }
}
