package dev.interlace.server.dispatch;

import dev.interlace.server.coordination.Stopping;
import dev.interlace.server.timetable.Plan;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes, tightens, sends and withdraws orders to stop. */
final class Orders {
    /** A limit this far past the end of a route is none. */
    private static final double BEYOND_THE_END_M = 1e6;

    /** A tighter limit than before must be tighter by this much, so that rounding cannot go on making orders. */
    private static final double MIN_TIGHTENING_M = 0.02;

    private final Sessions sessions;
    private final Set<Session> unsent = new LinkedHashSet<>();
    private long dangerWarnings;

    Orders(Sessions sessions) {
        this.sessions = sessions;
    }

    long dangerWarnings() {
        return dangerWarnings;
    }

    /** The earliest that an order given now can make the vehicle brake. */
    double earliestS(Session session) {
        return sessions.loop.nowS() + sessions.deliveryS(session);
    }

    /**
     * Limits how far the vehicle may drive the plan of one version.
     *
     * @return what it then does, newly booked; null if that is nothing new
     */
    @Nullable
    Plan limit(Session session, long version, double limitM, StopOrder.Reason reason, String detail) {
        Plan whole = session.planOf(version);
        Plan expected = session.expectedOf(version);
        double earliestS = earliestS(session);
        double standM = Math.max(limitM, Stopping.ORDERED.soonestStandM(whole, earliestS));
        if (expected.isHolding() && standM > expected.trajectory().lastArc().positionM() - MIN_TIGHTENING_M) {
            return null;
        }
        if (whole.departureS() > earliestS + whole.trajectory().vehicle().clockToleranceS()) {
            // It will stay at its origin. Should the order come too late for that, its answer says where it stops.
            return cut(session, version, new OpenOrder.Cut(limitM, whole), reason, detail);
        }
        Plan obeyed = Stopping.ORDERED.before(whole, limitM, earliestS);
        // A vehicle that would arrive before it stands gains nothing by braking, unless that is all that is left.
        if (!obeyed.isHolding() && session.haltedOnVersion == version) {
            return null;
        }
        return cut(session, version, new OpenOrder.Cut(limitM, obeyed), reason, detail);
    }

    /** As {@link #limit}, for a vehicle that was expected to stay at its origin and is now past its departure. */
    @Nullable
    Plan renewAfterDeparture(Session session, long version) {
        OpenOrder order = session.order;
        OpenOrder.Cut cut = order == null ? null : order.cuts.get(version);
        Plan whole = session.planOf(version);
        if (order == null || cut == null || cut.obeyed() != whole || whole.departureS() > earliestS(session)) {
            return null;
        }
        Plan obeyed = Stopping.ORDERED.before(whole, cut.limitM(), earliestS(session));
        order.cuts.remove(version);
        return cut(session, version, new OpenOrder.Cut(cut.limitM(), obeyed), order.reason, order.detail);
    }

    /** Asks a vehicle not to leave. If it has by then, it drives on, so this is safe however late it comes. */
    void keepAtOrigin(Session session, StopOrder.Reason reason, String detail) {
        changed(session, open(session, reason, detail));
    }

    /** As {@link #limit}, with the result given. */
    @Nullable
    Plan cut(Session session, long version, OpenOrder.Cut cut, StopOrder.Reason reason, String detail) {
        OpenOrder order = open(session, reason, detail);
        OpenOrder.Cut old = order.cuts.get(version);
        if (old != null && cut.limitM() > old.limitM() - MIN_TIGHTENING_M) {
            return null;
        }
        withdraw(session, version);
        order.cuts.put(version, cut);
        changed(session, order);
        if (cut.obeyed() == session.planOf(version)) {
            return null;
        }
        sessions.timetable.book(cut.obeyed(), sessions.loop.nowS());
        return cut.obeyed();
    }

    /** Tells a vehicle, once for each stop, that it may collide. */
    void warn(Session session, String detail) {
        if (!session.warned) {
            session.warned = true;
            OpenOrder order = open(session, StopOrder.Reason.BLOCKED, detail);
            order.danger = true;
            dangerWarnings++;
            changed(session, order);
        }
    }

    private OpenOrder open(Session session, StopOrder.Reason reason, String detail) {
        if (session.order == null) {
            session.order = new OpenOrder(reason, detail);
        } else if (reason == StopOrder.Reason.OFF_PLAN) {
            session.order.reason = reason;
            session.order.detail = detail;
        }
        return session.order;
    }

    private void changed(Session session, OpenOrder order) {
        sessions.commits.touch(session);
        order.unsent = true;
        session.trip.forbidChanges();
        unsent.add(session);
    }

    /** Sends the orders that have changed, each once however often it was tightened. */
    void flush() {
        unsent.forEach(this::send);
        unsent.clear();
    }

    void send(Session session) {
        OpenOrder order = session.order;
        if (order == null) {
            return;
        }
        if (order.unsent) {
            order.unsent = false;
            order.number = ++session.lastOrderNumber;
        }
        if (session.link != null) {
            Map<Long, Double> limitsM = new LinkedHashMap<>();
            for (long version : session.liveVersions()) {
                OpenOrder.Cut cut = order.cuts.get(version);
                limitsM.put(version, cut == null ? BEYOND_THE_END_M : cut.limitM());
            }
            order.everSent = true;
            session.link.order(new StopOrder(order.number, limitsM, order.reason, order.danger, order.detail));
        }
    }

    /** Frees what was booked for obeying on a version that the vehicle is not going to drive. */
    void withdraw(Session session, long version) {
        OpenOrder.Cut cut = session.order == null ? null : session.order.cuts.remove(version);
        if (cut != null && cut.obeyed() != session.planOf(version)) {
            sessions.release(cut.obeyed());
        }
    }

    /** Forgets the session's order, because it is answered or the trip is over. */
    void close(Session session) {
        session.liveVersions().forEach(version -> withdraw(session, version));
        session.order = null;
    }
}
