package dev.interlace.simulator.torture;

/**
 * Deliberate bugs, by which simulation testing shows that it would find real ones. The server has no code for them:
 * each is planted from outside, on a vehicle's stream, the journal or the planner's parts. See {@link FaultPlanter}.
 */
public enum PlantedFault {
    /** Takes a plan as accepted as soon as it is sent. */
    FREE_OLD_PLAN_BEFORE_ACCEPT,
    /** Forgets a trip when its stream breaks. */
    FREE_ON_DISCONNECT,
    /** Blocks a halted vehicle's ground without stopping those that were to cross it. */
    WARN_NOBODY,
    /** Sends a plan without waiting for it to be stored. */
    SEND_BEFORE_COMMIT,
    /** Sends every order to stop half a second late. */
    DELAY_ORDERS,
    /** Looks for conflicts in the index of another map, and so books plans that clash. */
    MISS_CONFLICTS
}
