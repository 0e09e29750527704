package dev.interlace.server.dispatch;

import dev.interlace.server.dispatch.SavedTrip.Flag;
import dev.interlace.server.dispatch.SavedTrip.Motion;
import dev.interlace.server.routing.Trip;
import dev.interlace.server.timetable.Plan;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a session into a {@link SavedTrip} and back. One that comes back is as if its link had just broken. */
final class Saving {
    private Saving() {}

    static SavedTrip save(Session session) {
        Plan driven = session.trip.plan();
        return new SavedTrip(
                session.vehicleId,
                session.secret,
                session.trip.goal(),
                driven == null ? null : Motion.of(driven),
                offered(session.pending),
                order(session),
                new SavedTrip.Numbers(
                        session.acceptedVersion,
                        session.lastVersionSent,
                        session.haltedOnVersion,
                        session.haltNumber,
                        session.lastOrderNumber,
                        session.redirectNumber),
                flags(session),
                session.clashedS);
    }

    /** A plan that has not been sent is nobody's, and is left out. */
    private static SavedTrip.@Nullable Offered offered(@Nullable Handover pending) {
        if (pending == null || !pending.sent) {
            return null;
        }
        Offer offer = pending.offer;
        return new SavedTrip.Offered(
                offer.version(),
                offer.replacesVersion(),
                offer.haltNumber(),
                offer.effectiveS(),
                Motion.of(offer.plan()));
    }

    private static SavedTrip.@Nullable Order order(Session session) {
        OpenOrder order = session.order;
        if (order == null) {
            return null;
        }
        List<SavedTrip.Cut> cuts = new ArrayList<>();
        order.cuts.forEach((version, cut) -> cuts.add(new SavedTrip.Cut(
                version, cut.limitM(), cut.obeyed() == session.planOf(version) ? null : Motion.of(cut.obeyed()))));
        return new SavedTrip.Order(
                order.unsent ? 0 : order.number, order.reason, order.detail, order.danger, order.everSent, cuts);
    }

    private static Set<Flag> flags(Session session) {
        Set<Flag> flags = EnumSet.allOf(Flag.class);
        flags.removeIf(flag -> !switch (flag) {
            case BROKEN -> session.broken;
            case HALTED_ON_ROAD -> session.haltedOnRoad;
            case MUST_STAND -> session.mustStand;
            case WARNED -> session.warned;
            case ABANDONED -> session.abandoned;
            case ARRIVED -> session.arrived;
        });
        return flags;
    }

    /** Adds the trip to the sessions, and books every plan that its vehicle might be driving. */
    static Session restore(SavedTrip saved, Sessions sessions) {
        Trip trip = sessions.router.restore(saved.goal());
        Session session = new Session(saved.vehicleId(), saved.secret(), trip);
        sessions.add(session);
        restoreCounts(saved, session);
        if (saved.driven() != null) {
            sessions.router.resume(trip, book(saved.driven(), trip, sessions), saved.goal());
        }
        SavedTrip.Offered offered = saved.offered();
        if (offered != null) {
            Plan plan = book(offered.motion(), trip, sessions);
            session.pending = new Handover(
                    session,
                    sessions.offer(
                            trip,
                            plan,
                            offered.version(),
                            offered.replacesVersion(),
                            offered.haltNumber(),
                            offered.effectiveS()));
            session.pending.sent = true;
        }
        if (saved.order() != null) {
            session.order = restoreOrder(saved.order(), session, sessions);
        }
        session.saved = saved;
        return session;
    }

    private static void restoreCounts(SavedTrip saved, Session session) {
        SavedTrip.Numbers numbers = saved.numbers();
        session.acceptedVersion = numbers.acceptedVersion();
        session.lastVersionSent = numbers.lastVersionSent();
        session.haltedOnVersion = numbers.haltedOnVersion();
        session.haltNumber = numbers.haltNumber();
        session.lastOrderNumber = numbers.orderNumber();
        session.redirectNumber = numbers.redirectNumber();
        session.broken = saved.flags().contains(Flag.BROKEN);
        session.haltedOnRoad = saved.flags().contains(Flag.HALTED_ON_ROAD);
        session.mustStand = saved.flags().contains(Flag.MUST_STAND);
        session.warned = saved.flags().contains(Flag.WARNED);
        session.abandoned = saved.flags().contains(Flag.ABANDONED);
        session.arrived = saved.flags().contains(Flag.ARRIVED);
        session.clashedS = saved.clashedS();
    }

    private static OpenOrder restoreOrder(SavedTrip.Order saved, Session session, Sessions sessions) {
        OpenOrder order = new OpenOrder(saved.reason(), saved.detail());
        order.number = saved.number();
        order.unsent = saved.number() == 0;
        order.danger = saved.danger();
        order.everSent = saved.everSent();
        for (SavedTrip.Cut cut : saved.cuts()) {
            Plan obeyed =
                    cut.obeyed() == null ? session.planOf(cut.version()) : book(cut.obeyed(), session.trip, sessions);
            order.cuts.put(cut.version(), new OpenOrder.Cut(cut.limitM(), obeyed));
        }
        return order;
    }

    /** It is not checked again: a vehicle may be driving it, whatever this release would think of it. */
    private static Plan book(Motion motion, Trip trip, Sessions sessions) {
        Plan plan = sessions.router.planOf(
                trip, motion.route(), motion.trajectory(trip.itinerary().vehicle()));
        sessions.timetable.book(plan, sessions.loop.nowS());
        return plan;
    }
}
