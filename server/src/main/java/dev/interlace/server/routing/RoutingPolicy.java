package dev.interlace.server.routing;

/** How routes are chosen. Vehicles are coordinated in the same way under both. */
public enum RoutingPolicy {
    /** The paper's method: the candidate that is best for the total, and re-routing as others join. */
    PERSON_BY_PERSON,
    /** The paper's baseline: the fastest route in the traffic at departure, never changed. */
    BASELINE
}
