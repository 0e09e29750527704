package dev.interlace.server.dispatch;

/** Deliberate bugs, by which simulation testing shows that it would find real ones. No server for vehicles has any. */
public enum PlantedFault {
    /** Takes a plan as accepted as soon as it is sent. */
    FREE_OLD_PLAN_BEFORE_ACCEPT,
    /** Forgets a trip when its stream breaks. */
    FREE_ON_DISCONNECT,
    /** Blocks a halted vehicle's ground without stopping those that were to cross it. */
    WARN_NOBODY,
    /** Sends a plan without waiting for it to be stored. */
    SEND_BEFORE_COMMIT
}
