package dev.interlace.server.storage;

import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads this host's clocks. Only Linux tells its boot and its uptime. Thread-safe. */
final class HostClocks {
    static final Path PROC = Path.of("/proc");

    private static final long DAY_WITHIN_NANOS = 200_000;
    private static final long UPTIME_WITHIN_NANOS = 2_000_000;
    private static final int MAX_TRIES = 10;
    private static final Pattern UPTIME_S = Pattern.compile("\\d{1,9}\\.\\d+");

    private final Path uptimeFile;
    private final String bootId;

    HostClocks(Path proc) {
        this.uptimeFile = proc.resolve("uptime");
        this.bootId = bootIdIn(proc);
    }

    /** A time namespace shifts the clocks that count from the boot, so each shift is a boot of its own. */
    private static String bootIdIn(Path proc) {
        String id = textOf(proc.resolve("sys/kernel/random/boot_id"));
        String offsets = textOf(proc.resolve("self/timens_offsets"));
        boolean isShifted = CharMatcher.inRange('1', '9').matchesAnyOf(offsets);
        return !id.isEmpty() && isShifted ? id + " " + CharMatcher.whitespace().collapseFrom(offsets, ' ') : id;
    }

    /** The thread may lose its core between the readings, so they are repeated until it has not. */
    HostTime now() {
        for (int tries = 1; ; tries++) {
            long beforeNanos = System.nanoTime();
            Instant day = Instant.now();
            long nanos = System.nanoTime();
            OptionalLong uptimeNanos = uptimeNanos();
            boolean isOneInstant =
                    nanos - beforeNanos <= DAY_WITHIN_NANOS && System.nanoTime() - nanos <= UPTIME_WITHIN_NANOS;
            if (isOneInstant || tries == MAX_TRIES) {
                long unixNanos = ChronoUnit.NANOS.between(Instant.EPOCH, day);
                return new HostTime(nanos, unixNanos, uptimeNanos.isPresent() ? bootId : "", uptimeNanos.orElse(0));
            }
        }
    }

    private OptionalLong uptimeNanos() {
        Matcher seconds = UPTIME_S.matcher(bootId.isEmpty() ? "" : textOf(uptimeFile));
        return seconds.lookingAt()
                ? OptionalLong.of(Math.round(Double.parseDouble(seconds.group()) * 1e9))
                : OptionalLong.empty();
    }

    /** Empty if it cannot be read, which is no fault: the server then does without. */
    private static String textOf(Path file) {
        try {
            return Files.readString(file).strip();
        } catch (IOException e) {
            return "";
        }
    }
}
