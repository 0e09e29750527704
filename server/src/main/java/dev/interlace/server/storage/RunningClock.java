package dev.interlace.server.storage;

import dev.interlace.server.stored.Clock;

/**
 * The server's clock: it read {@code startS} at {@code startNanos} of {@link System#nanoTime}.
 *
 * @param rate its seconds in a real second
 */
public record RunningClock(String id, double rate, double startS, long startNanos) {
    public double nowS() {
        return timeS(System.nanoTime());
    }

    private double timeS(long nanos) {
        return startS + (nanos - startNanos) * rate / 1e9;
    }

    Clock readAt(HostTime now) {
        return now.stamp().setId(id).setRate(rate).setTimeS(timeS(now.nanos())).build();
    }
}
