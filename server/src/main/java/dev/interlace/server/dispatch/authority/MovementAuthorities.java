package dev.interlace.server.dispatch.authority;

import dev.interlace.server.dispatch.link.Link;
import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.dispatch.trip.TripState;
import dev.interlace.server.interlocking.Interlocking;
import dev.interlace.server.interlocking.Occupancy;
import dev.interlace.server.loop.EventLoop;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Renews every vehicle's limit at a steady rate. That runs beside the planner, so no planning step makes a vehicle
 * brake. Call its methods on the planner's loop.
 */
public final class MovementAuthorities {
    private final Interlocking interlocking = new Interlocking();
    private final Occupancy reservations = new Occupancy();
    private final EventLoop planner;

    // Guarded by the interlocking.
    private final Map<Long, MovementAuthority> byTripKey = new LinkedHashMap<>();
    private boolean renewing;

    public MovementAuthorities(EventLoop planner) {
        this.planner = planner;
    }

    /** Follows a change of the trip. Call it before any message about that change is sent. */
    public void update(ActiveTrip trip) {
        update(trip, false);
    }

    /**
     * Takes up a trip from an earlier server, whose limits are not stored. Its vehicle holds the whole way of each plan
     * until it halts or accepts a plan from this one. So the earlier server can do no harm even if it is still running.
     */
    public void inherit(ActiveTrip trip) {
        update(trip, true);
    }

    private void update(ActiveTrip trip, boolean inherited) {
        long key = trip.routed().key();
        synchronized (interlocking) {
            MovementAuthority authority = byTripKey.computeIfAbsent(
                    key, unused -> new MovementAuthority(key, interlocking, reservations, planner));
            authority.update(trip, inherited);
            Link link = trip.link();
            if (trip.state() instanceof TripState.Ended) {
                byTripKey.remove(key);
            } else if (link != null) {
                link.limitBy(authority);
            }
            if (!renewing) {
                renewing = true;
                renewAt(planner.nowS() + Headroom.PERIOD_S);
            }
        }
    }

    /** The furthest that a vehicle can get under a version of its plan; infinite if it has no limit. */
    public double furthestM(ActiveTrip trip, long version) {
        synchronized (interlocking) {
            MovementAuthority authority = byTripKey.get(trip.routed().key());
            return authority == null ? Double.POSITIVE_INFINITY : authority.furthestM(version);
        }
    }

    /** Whether the vehicle holds the whole way of the plan that it has accepted. */
    public boolean holdsWholeWay(ActiveTrip trip) {
        synchronized (interlocking) {
            MovementAuthority authority = byTripKey.get(trip.routed().key());
            return authority != null && authority.isAssumed(trip.live().acceptedVersion());
        }
    }

    private void renewAt(double dueS) {
        planner.alongside().executeAt(dueS, () -> renew(dueS));
    }

    private void renew(double dueS) {
        List<Runnable> messages = new ArrayList<>();
        synchronized (interlocking) {
            double nowS = planner.nowS();
            renewing = !byTripKey.isEmpty();
            if (renewing) {
                renewAt(Math.max(dueS + Headroom.PERIOD_S, nowS));
            }
            byTripKey.values().forEach(authority -> authority.advance(nowS));
            byTripKey.values().forEach(authority -> authority.renew(nowS).ifPresent(messages::add));
        }
        messages.forEach(Runnable::run);
    }
}
