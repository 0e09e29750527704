package dev.interlace.server.storage;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** One instant, on the monotonic clock and as a time of day. */
record HostTime(long nanos, long unixNanos) {
    private static final long CLOSE_ENOUGH_NANOS = 200_000;
    private static final int MAX_TRIES = 10;

    /** The thread may lose its core between the two readings, so they are repeated until it has not. */
    static HostTime now() {
        for (int tries = 1; ; tries++) {
            long beforeNanos = System.nanoTime();
            Instant day = Instant.now();
            long afterNanos = System.nanoTime();
            if (afterNanos - beforeNanos <= CLOSE_ENOUGH_NANOS || tries == MAX_TRIES) {
                return new HostTime(afterNanos, ChronoUnit.NANOS.between(Instant.EPOCH, day));
            }
        }
    }
}
