package dev.interlace.server.dispatch.trip;

/** What keeps vehicles apart. docs/safety.md compares the two. */
public enum Separation {
    /** A plan is a licence for the whole trip, and it takes a message to stop a vehicle. */
    TIMED,
    /** A vehicle may not pass its limit, and it takes a message to keep it going. */
    CONFIRMED
}
