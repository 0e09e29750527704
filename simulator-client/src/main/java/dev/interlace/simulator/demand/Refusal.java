package dev.interlace.simulator.demand;

/**
 * A trip, or a whole flow, that will not be driven.
 *
 * @param cause one line for people
 */
public record Refusal(String tripId, String cause) {}
