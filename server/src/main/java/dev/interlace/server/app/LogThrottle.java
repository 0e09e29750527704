package dev.interlace.server.app;

import io.github.bucket4j.Bucket;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Keeps clients from filling the disk through the log. Thread-safe. */
final class LogThrottle {
    private static final int LINES_AT_ONCE = 1000;
    private static final int LINES_PER_S = 20;

    private final AtomicLong leftOut = new AtomicLong();
    private final Bucket lines = Bucket.builder()
            .addLimit(limit -> limit.capacity(LINES_AT_ONCE).refillGreedy(LINES_PER_S, Duration.ofSeconds(1)))
            .build();

    void pass(Supplier<String> line, Consumer<String> log) {
        if (lines.tryConsume(1)) {
            long count = leftOut.getAndSet(0);
            log.accept(line.get() + (count == 0 ? "" : " (" + count + " lines before it were left out)"));
        } else {
            leftOut.incrementAndGet();
        }
    }
}
