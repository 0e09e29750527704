package dev.interlace.sdk;

import java.util.concurrent.atomic.DoubleAccumulator;

/**
 * An estimate of the server's clock, kept against the local monotonic one. Reading it never blocks and is safe from any
 * thread.
 *
 * <p>While a trip holds a plan on this clock, the estimate neither jumps nor runs backwards: corrections are worked in
 * by running up to 1% fast or slow. A server that starts afresh has a new clock. This one then runs on uncorrected, so
 * that its plans can be driven to their ends.
 */
public final class ServerClock {
    /** Faster corrections would ask a vehicle for noticeably more than the braking that it was planned with. */
    private static final double SLEW = 0.01;

    private static final double ROUNDING_S = 1e-6;
    private static final double NANOS_PER_S = 1e9;

    /** One round trip: the server read {@code timeS} within {@code halfWidthNanos} of {@code middleNanos}. */
    private record Exchange(long middleNanos, long halfWidthNanos, double timeS) {}

    /**
     * What the exchanges so far add up to, and how far ahead of it the estimate was at {@code sinceNanos}. The highest
     * reading so far covers a reader that still uses the state before this one.
     */
    private record State(Exchange trusted, long sinceNanos, double aheadS, DoubleAccumulator highestS) {}

    private final Scheduler scheduler;
    private final String id;
    private final double rate;
    private final double drift;
    private volatile State state;

    // Confined to the scheduler.
    private int drivers;
    private double roundTripS;
    private double replyTimeS;

    ServerClock(Scheduler scheduler, String id, double rate, double drift, long sentNanos, double timeS) {
        this.id = id;
        this.scheduler = scheduler;
        this.rate = rate;
        this.drift = drift;
        long nowNanos = scheduler.nanoTime();
        this.state = steppedTo(exchange(sentNanos, nowNanos, timeS), nowNanos);
        this.replyTimeS = timeS;
        this.roundTripS = serverSeconds(nowNanos - sentNanos);
    }

    /** Names the clock. Instants can be compared, also between clients, only on clocks with equal names. */
    public String id() {
        return id;
    }

    /** The server's time now. Its zero has no meaning. */
    public double nowS() {
        State current = state;
        current.highestS.accumulate(estimateS(current, scheduler.nanoTime()));
        return current.highestS.get();
    }

    /** The most by which {@link #nowS()} can be wrong. It grows while the server is out of reach. */
    public double errorS() {
        State current = state;
        long nowNanos = scheduler.nanoTime();
        return errorS(current.trusted, nowNanos) + Math.abs(aheadS(current, nowNanos));
    }

    /** Server seconds in a real second: 1, except on a server that is sped up for tests. */
    public double rate() {
        return rate;
    }

    /** Whether the instant has certainly not passed, either on the server or on this estimate. */
    boolean hasNotPassed(double timeS) {
        Exchange trusted = state.trusted;
        long nowNanos = scheduler.nanoTime();
        return timeS(trusted, nowNanos) + errorS(trusted, nowNanos) <= timeS && nowS() <= timeS;
    }

    /** The local delay until the estimate should reach the instant; 0 if it has. */
    long nanosUntil(double timeS) {
        // The cap keeps a scheduler's sums far from overflow.
        return (long) Math.min(Math.ceil(Math.max(0, timeS - nowS()) / rate * NANOS_PER_S), 1e17);
    }

    /** The latest round trip, in server seconds. */
    double roundTripS() {
        return roundTripS;
    }

    /** The latest time that a reply has given. */
    double replyTimeS() {
        return replyTimeS;
    }

    /** Forbids jumps until {@link #removeDriver()}. */
    void addDriver() {
        drivers++;
    }

    void removeDriver() {
        drivers--;
    }

    /** Takes in a reply that has just come. */
    void observe(long sentNanos, double timeS) {
        long nowNanos = scheduler.nanoTime();
        roundTripS = serverSeconds(nowNanos - sentNanos);
        replyTimeS = Math.max(replyTimeS, timeS);
        State old = state;
        Exchange best = combined(old.trusted, exchange(sentNanos, nowNanos, timeS), nowNanos);
        state = drivers == 0
                ? steppedTo(best, nowNanos)
                : new State(best, nowNanos, estimateS(old, nowNanos) - timeS(best, nowNanos), old.highestS);
    }

    /**
     * Each exchange bounds the time from both sides, so the quickest way there and the quickest way back both count.
     */
    private Exchange combined(Exchange old, Exchange fresh, long nowNanos) {
        double earliestS = Math.max(
                timeS(old, nowNanos) - errorS(old, nowNanos), timeS(fresh, nowNanos) - errorS(fresh, nowNanos));
        double latestS = Math.min(
                timeS(old, nowNanos) + errorS(old, nowNanos), timeS(fresh, nowNanos) + errorS(fresh, nowNanos));
        if (earliestS > latestS + ROUNDING_S) {
            // The local clock has stopped, or drifted beyond its bound, since the old exchange.
            return fresh;
        }
        return new Exchange(
                nowNanos,
                (long) Math.ceil(Math.abs(latestS - earliestS) / 2 / rate * NANOS_PER_S),
                (earliestS + latestS) / 2);
    }

    private static Exchange exchange(long sentNanos, long receivedNanos, double timeS) {
        long halfWidthNanos = (receivedNanos - sentNanos + 1) / 2;
        return new Exchange(sentNanos + halfWidthNanos, halfWidthNanos, timeS);
    }

    private static State steppedTo(Exchange trusted, long nowNanos) {
        return new State(trusted, nowNanos, 0, new DoubleAccumulator(Math::max, Double.NEGATIVE_INFINITY));
    }

    private double estimateS(State current, long nowNanos) {
        return timeS(current.trusted, nowNanos) + aheadS(current, nowNanos);
    }

    private double aheadS(State current, long nowNanos) {
        double leftS = Math.abs(current.aheadS) - SLEW * serverSeconds(nowNanos - current.sinceNanos);
        return Math.copySign(Math.max(0, leftS), current.aheadS);
    }

    private double timeS(Exchange exchange, long nowNanos) {
        return exchange.timeS + serverSeconds(nowNanos - exchange.middleNanos);
    }

    private double errorS(Exchange exchange, long nowNanos) {
        return serverSeconds(exchange.halfWidthNanos) + drift * serverSeconds(nowNanos - exchange.middleNanos);
    }

    private double serverSeconds(long nanos) {
        return rate * (nanos / NANOS_PER_S);
    }
}
