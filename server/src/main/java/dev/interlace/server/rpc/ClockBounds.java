package dev.interlace.server.rpc;

import dev.interlace.v1.ClockReply;

/**
 * What a member knows of the leader's clock: at {@code atNanos} of its own, that read between two times.
 *
 * <p>A vehicle takes a reply's time to have been read between its request and that reply. So a member gives the latest
 * that the time can be when the request comes, and holds the reply until the clock has certainly got there. The
 * vehicle's bound on its error is then as exact as if the leader had answered.
 */
record ClockBounds(String id, double rate, long atNanos, double earliestS, double latestS) {
    /** How much two hosts' clocks may differ in rate. */
    private static final double DRIFT = 200e-6;

    private static final double NANOS_PER_S = 1e9;

    static ClockBounds of(ClockReply reply, long askedNanos, long nowNanos) {
        double roundTripS = (1 + DRIFT) * reply.getRate() * (nowNanos - askedNanos) / NANOS_PER_S;
        double timeS = reply.getServerTimeS();
        return new ClockBounds(reply.getClockId(), reply.getRate(), nowNanos, timeS, timeS + roundTripS);
    }

    /** The overlap with newer bounds on the same clock, or those alone if there is none. */
    ClockBounds narrowedBy(ClockBounds newer) {
        double fromS = Math.max(newer.earliestS, earliestS(newer.atNanos));
        double toS = Math.min(newer.latestS, latestS(newer.atNanos));
        return fromS <= toS ? new ClockBounds(id, rate, newer.atNanos, fromS, toS) : newer;
    }

    double earliestS(long nanos) {
        return earliestS + (1 - DRIFT) * rate * (nanos - atNanos) / NANOS_PER_S;
    }

    double latestS(long nanos) {
        return latestS + (1 + DRIFT) * rate * (nanos - atNanos) / NANOS_PER_S;
    }

    /** How long from that instant until the clock has certainly reached the latest that it could read then. */
    long holdNanos(long nanos) {
        return (long) Math.ceil((latestS(nanos) - earliestS(nanos)) / ((1 - DRIFT) * rate) * NANOS_PER_S);
    }

    ClockReply replyTo(long requestId, long receivedNanos) {
        return ClockReply.newBuilder()
                .setId(requestId)
                .setServerTimeS(latestS(receivedNanos))
                .setRate(rate)
                .setClockId(id)
                .build();
    }
}
