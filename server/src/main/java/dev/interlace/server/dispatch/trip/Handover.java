package dev.interlace.server.dispatch.trip;

import dev.interlace.server.dispatch.link.Offer;

/** A new plan on its way to a vehicle. A trip has one at most, and it is booked. */
public sealed interface Handover {
    Offer offer();

    /** It waits until other vehicles have accepted plans that free its ground. The server may still drop it. */
    record Unsent(Offer offer) implements Handover {}

    /** The vehicle might be driving it, and only its own word can free it early. */
    record Sent(Offer offer) implements Handover {}
}
