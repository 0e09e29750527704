package dev.interlace.simulator.torture;

/** The first thing that went wrong in a run. */
public record Failure(Kind kind, String detail) {
    /** What sort of thing. */
    public enum Kind {
        COLLISION,
        STUCK_TRIP,
        WRONG_DESTINATION,
        MISSED_STOP,
        LEFT_ON_SERVER,
        EXCEPTION,
        ENDLESS,
        THIN_TRAFFIC,
        GROWTH
    }

    @Override
    public String toString() {
        return Totals.inWords(kind) + ": " + detail;
    }
}
