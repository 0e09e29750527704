package dev.interlace.study.method;

/** What the study compares on the same trips. */
public enum StudiedMethod {
    /** The fastest route in the traffic at departure, coordinated as printed. */
    PRINTED_BASELINE,
    /** Algorithms 1 to 3 as printed. */
    PRINTED_PERSON_BY_PERSON,
    /** The server's router with {@code --motion cubic}. */
    SERVED_CUBIC,
    /** The server's router as it is by default. */
    SERVED_FULL_SPEED;

    public boolean isServed() {
        return this == SERVED_CUBIC || this == SERVED_FULL_SPEED;
    }
}
