package dev.interlace.server.rpc;

import dev.interlace.server.dispatch.link.JoinRequest;

/**
 * Tells when the times in one stream's position reports cannot be believed. A vehicle whose clock is seconds behind
 * drives its plan that late, and each of its reports agrees with the plan for the time that it gives.
 */
final class ReportTiming {
    /** For a measurement to be made, processed and queued. */
    private static final double MAX_AGE_S = 2;

    private static final double MAX_LEAD_S = 1;

    /** After an outage the old reports come all at once. Those of a wrong clock go on coming. */
    private static final double LASTING_S = 0.9;

    private final double clockRate;
    private double slackS;
    private double wrongSinceS = Double.POSITIVE_INFINITY;

    ReportTiming(double clockRate) {
        this.clockRate = clockRate;
    }

    void allowFor(JoinRequest join) {
        slackS = Math.min(MAX_AGE_S, join.roundTripS())
                + 2 * join.itinerary().vehicle().clockToleranceS();
    }

    /** Whether this report and those just before it are too old to be news, or from the future. */
    boolean isMisdated(double measuredS, double nowS) {
        double ageS = nowS - measuredS;
        boolean wrong = !isTimely(ageS, clockRate, slackS);
        wrongSinceS = wrong ? Math.min(wrongSinceS, nowS) : Double.POSITIVE_INFINITY;
        return nowS >= wrongSinceS + LASTING_S * clockRate;
    }

    /** Call this for a report that {@link #isMisdated} has not seen. */
    void wasTimely() {
        wrongSinceS = Double.POSITIVE_INFINITY;
    }

    static boolean isTimely(double ageS, double clockRate, double slackS) {
        return ageS <= MAX_AGE_S * clockRate + slackS && -ageS <= MAX_LEAD_S * clockRate + slackS;
    }
}
