package dev.interlace.server.dispatch.link;

import java.util.Map;

/**
 * Tells a vehicle to stop at or before a position.
 *
 * @param limitsM for each version that it may hold, how far it may drive that plan
 * @param danger whether it may be unable to stop in time
 */
public record StopOrder(long number, Map<Long, Double> limitsM, Reason reason, boolean danger, String detail) {
    /** Why it must stop. */
    public enum Reason {
        BLOCKED,
        CLOSED,
        OFF_PLAN
    }
}
