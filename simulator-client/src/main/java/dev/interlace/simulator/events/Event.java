package dev.interlace.simulator.events;

import java.util.Locale;

/**
 * One row of an events file.
 *
 * @param timeS on the demand's clock
 * @param target an edge or lane, or a trip, as the kind says
 */
record Event(long line, double timeS, Kind kind, String target) {
    /** What happens. */
    enum Kind {
        CLOSE,
        OPEN,
        BREAKDOWN,
        REPAIR,
        TOW,
        POWER_LOSS,
        STALL,
        SLOW;

        boolean isOfRoad() {
            return this == CLOSE || this == OPEN;
        }

        String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
