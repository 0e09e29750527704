package dev.interlace.server.dispatch.link;

import dev.interlace.server.timetable.Plan;

/** The answer to the question of what plan a trip would get. */
public sealed interface Quote {
    /** The plan is booked nowhere, and must never be sent as one. */
    record Possible(Plan plan, double freeFlowS) implements Quote {}

    /** Why the trip would get no plan now. */
    record Refused(EndReason reason, String detail) implements Quote {}
}
