package dev.interlace.simulator.fleet;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.SynchronizedHistogram;

/** How the server answered a whole fleet. Thread-safe. */
final class LinkStatistics {
    private static final int SIGNIFICANT_DIGITS = 3;

    private final Histogram joinMicros = new SynchronizedHistogram(SIGNIFICANT_DIGITS);
    private final Histogram pingMicros = new SynchronizedHistogram(SIGNIFICANT_DIGITS);
    private final AtomicLong reconnects = new AtomicLong();
    private final AtomicLong stopOrders = new AtomicLong();

    void recordJoin(long nanos) {
        joinMicros.recordValue(nanos / 1000);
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
