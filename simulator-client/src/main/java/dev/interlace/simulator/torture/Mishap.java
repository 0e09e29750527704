package dev.interlace.simulator.torture;

/** Something that is done to a vehicle or a road at a random moment. */
public enum Mishap {
    BREAKDOWN,
    DEVIATION,
    REBOOT,
    CLOSURE,
    NEW_DESTINATION,
    ABANDONING,
    RESTART
}
