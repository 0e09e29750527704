package dev.interlace.server.dispatch.handover;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.SetMultimap;
import dev.interlace.server.dispatch.link.Offer;
import dev.interlace.server.dispatch.persistence.Commits;
import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.dispatch.trip.ActiveTrips;
import dev.interlace.server.dispatch.trip.Handover;
import dev.interlace.server.loop.EventLoop;
import dev.interlace.server.routing.Change;
import dev.interlace.server.routing.Move;
import dev.interlace.server.timetable.TimetableView;
import java.util.List;
import java.util.Map;

/**
 * Make before break. Every plan that a vehicle might be driving stays booked: the last one that it accepted, and any
 * sent since. A plan that uses ground from another vehicle's old plan is sent only when that vehicle has accepted its
 * new one, and is dropped if that does not happen in time. So no loss or delay can make two driven plans clash.
 */
public final class Handovers {
    /** The longest that a plan waits for other vehicles' answers. */
    private static final double MAX_WAIT_S = 2;

    private final ActiveTrips trips;
    private final TimetableView timetable;
    private final Commits commits;
    private final EventLoop loop;

    /** For each trip with a new plan, those whose new plans use ground from the plan that it replaces. */
    private final SetMultimap<ActiveTrip, ActiveTrip> waiters = LinkedHashMultimap.create();

    public Handovers(ActiveTrips trips, TimetableView timetable, Commits commits, EventLoop loop) {
        this.trips = trips;
        this.timetable = timetable;
        this.commits = commits;
        this.loop = loop;
    }

    /**
     * Checks a change, books it and sends what can go at once. This is the only way for a new plan to reach a vehicle.
     *
     * @param plannedS when planning began
     * @throws IllegalStateException if the change is unsafe, in which case nothing has happened
     */
    public void begin(Change change, double plannedS) {
        List<ChangeCheck.Checked> moves = ChangeCheck.check(change, trips, timetable, plannedS);
        // All are made before any is booked, so that a failure leaves none waiting.
        Map<ChangeCheck.Checked, Offer> offers = Maps.toMap(moves, each -> offer(each.trip(), each.move()));
        offers.forEach((each, offer) -> {
            each.trip().bookOffer(offer);
            each.awaited().forEach(awaited -> waiters.put(awaited, each.trip()));
        });
        for (ChangeCheck.Checked each : moves) {
            // It may have been dropped with one that it waits for.
            if (each.trip().live().handover() instanceof Handover.Unsent waiting) {
                if (each.awaited().isEmpty()) {
                    send(each.trip(), waiting.offer());
                } else {
                    limitWait(each.trip(), waiting.offer());
                }
            }
        }
    }

    private Offer offer(ActiveTrip trip, Move move) {
        return trips.offer(
                        trip.routed(),
                        move.plan(),
                        trips.nextVersion(),
                        trip.live().acceptedVersion(),
                        trip.history().haltNumber(),
                        move.effectiveS())
                .rebasedIf(move.rebased());
    }

    /** A newcomer that is to leave much later should still not be kept in suspense. */
    private void limitWait(ActiveTrip trip, Offer offer) {
        double deadlineS = Math.min(offer.effectiveS() - commits.deliveryS(trip), loop.nowS() + MAX_WAIT_S);
        loop.executeAt(deadlineS, () -> {
            if (trip.live().handover() instanceof Handover.Unsent waiting
                    && waiting.offer().version() == offer.version()) {
                drop(trip);
            }
        });
    }

    private void send(ActiveTrip trip, Offer offer) {
        if (!trip.isConnected()) {
            drop(trip);
        } else if (loop.nowS() + trip.timing().oneWayS() > offer.effectiveS()) {
            trip.timing().planWasLate();
            drop(trip);
        } else {
            trip.sendOffer();
        }
    }

    public void onAccept(ActiveTrip trip, long version) {
        if (isAnswer(trip, version, "Accept")) {
            trip.timing().planWasInTime();
            accept(trip);
        }
    }

    public void onRefuse(ActiveTrip trip, long version) {
        if (isAnswer(trip, version, "Refuse")) {
            trip.timing().planWasRefused(loop.nowS());
            drop(trip);
        }
    }

    /**
     * Takes the version that some other message says the vehicle holds. If it is that of the plan in flight, it counts
     * as an Accept. Says whether it is now the accepted version.
     */
    public boolean onHeldVersion(ActiveTrip trip, long version) {
        if (isInFlight(trip, version)) {
            accept(trip);
        }
        return version == trip.live().acceptedVersion();
    }

    /** False for a repeated or stale answer, which is harmless. */
    private static boolean isAnswer(ActiveTrip trip, long version, String kind) {
        if (version <= 0 || version > trip.history().lastVersionSent()) {
            trip.send(link ->
                    link.problem(kind + " names version " + Long.toUnsignedString(version) + ", which was never sent"));
        }
        return isInFlight(trip, version);
    }

    private static boolean isInFlight(ActiveTrip trip, long version) {
        Offer sent = trip.live().sentOffer();
        return sent != null && sent.version() == version;
    }

    private void accept(ActiveTrip trip) {
        trip.acceptOffer();
        for (ActiveTrip waiter : waiters.removeAll(trip)) {
            if (waiter.live().handover() instanceof Handover.Unsent waiting && !waiters.containsValue(waiter)) {
                send(waiter, waiting.offer());
            }
        }
    }

    /**
     * Drops the trip's new plan, if it has one, because the vehicle will certainly never drive it. Those that wait for
     * it go too; none of them has been sent.
     */
    public void drop(ActiveTrip trip) {
        if (trip.live().handover() != null) {
            waiters.values().removeIf(trip::equals);
            waiters.removeAll(trip).forEach(this::drop);
            trip.dropOffer();
        }
    }
}
