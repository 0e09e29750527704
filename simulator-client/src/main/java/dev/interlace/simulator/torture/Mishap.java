package dev.interlace.simulator.torture;

/** Something that is done to a vehicle or a road at a random moment. */
public enum Mishap {
    BREAKDOWN,
    DEVIATION,
    REBOOT,
    CLOSURE,
    NEW_DESTINATION,
    ABANDONING,
    RESTART,
    POWER_LOSS,
    STALL,
    SLOW,
    SLOWING_DOWN,
    REPORT_NOISE,
    LATE_MESSAGES,
    LONG_OUTAGE,
    CLOCK_ERROR,
    LANE_CLOSURE,
    /** Unlike the others this is in the demand: trips start, stop and end at exact places. */
    STOPS;

    boolean killsTheServer() {
        return this == RESTART || this == LONG_OUTAGE || this == CLOCK_ERROR;
    }
}
