package dev.interlace.simulator.fleet;

import dev.interlace.simulator.faults.Timeline;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.SynchronizedHistogram;

/** How the server answered a whole fleet. Thread-safe. */
final class LinkStatistics {
    /** A first plan, and when on the server's clock it came. */
    record Join(double timeS, double latencyMs) {}

    private static final int SIGNIFICANT_DIGITS = 3;

    private final Histogram joinMicros = new SynchronizedHistogram(SIGNIFICANT_DIGITS);
    private final Histogram pingMicros = new SynchronizedHistogram(SIGNIFICANT_DIGITS);
    private final AtomicLong reconnects = new AtomicLong();
    private final AtomicLong stopOrders = new AtomicLong();
    private final AtomicLong limitStops = new AtomicLong();
    private final Queue<Join> untoldJoins = new ConcurrentLinkedQueue<>();
    private final Timeline time;

    LinkStatistics(Timeline time) {
        this.time = time;
    }

    void recordJoin(long nanos) {
        joinMicros.recordValue(nanos / 1000);
        untoldJoins.add(new Join(time.nowS(), nanos / 1e6));
    }

    /** Hands over the joins since the last call. */
    void drainJoins(Consumer<Join> consumer) {
        for (Join join = untoldJoins.poll(); join != null; join = untoldJoins.poll()) {
            consumer.accept(join);
        }
    }

    void recordPing(Duration roundTrip) {
        pingMicros.recordValue(roundTrip.toNanos() / 1000);
    }

    void recordReconnect() {
        reconnects.incrementAndGet();
    }

    void recordStopOrder() {
        stopOrders.incrementAndGet();
    }

    void recordLimitStop() {
        limitStops.incrementAndGet();
    }

    long limitStops() {
        return limitStops.get();
    }

    long stopOrders() {
        return stopOrders.get();
    }

    double joinMs(double percentile) {
        return percentileMs(joinMicros, percentile);
    }

    double pingMs(double percentile) {
        return percentileMs(pingMicros, percentile);
    }

    long reconnects() {
        return reconnects.get();
    }

    private static double percentileMs(Histogram micros, double percentile) {
        return micros.getTotalCount() == 0 ? Double.NaN : micros.getValueAtPercentile(percentile) / 1000.0;
    }
}
