package dev.interlace.server.dispatch;

import java.util.ArrayList;
import java.util.List;

/** A booked plan on its way to being accepted. */
final class Handover {
    final Session session;
    final Offer offer;

    /** Handovers whose plans use ground from the plan that this one replaces. */
    final List<Handover> waiters = new ArrayList<>();

    /** How many other vehicles must still accept before this one may be sent. */
    int awaited;

    /** Once true, the vehicle might be driving the plan, and only its own word can free it early. */
    boolean sent;

    Handover(Session session, Offer offer) {
        this.session = session;
        this.offer = offer;
    }

    boolean isOpen() {
        return session.pending == this;
    }
}
