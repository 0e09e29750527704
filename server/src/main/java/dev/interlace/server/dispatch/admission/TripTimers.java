package dev.interlace.server.dispatch.admission;

import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.dispatch.trip.ActiveTrips;
import dev.interlace.server.dispatch.trip.Effects;
import dev.interlace.server.dispatch.trip.LivePlans;
import dev.interlace.server.dispatch.trip.TripState;
import dev.interlace.server.loop.EventLoop;
import dev.interlace.server.timetable.Plan;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Keeps one timer for each trip, for the next thing that time alone brings about: a standstill, or the trip's end. */
public final class TripTimers {
    /** How long a trip is kept for a silent vehicle that is held at its origin, or should have arrived. */
    private static final double PATIENCE_S = 600;

    /** After a restart, time for vehicles to come back, however long the server was away. */
    private static final double RETURN_S = 60;

    /** A timer cannot be cancelled, so a far one is set in steps, and one whose trip has ended is soon gone. */
    private static final double LONGEST_TIMER_S = 120;

    private final ActiveTrips trips;
    private final Endings endings;
    private final Effects effects;
    private final EventLoop loop;

    /** By the trip's key, so that a timer does not keep a cancelled trip in memory. */
    private final Map<Long, Double> dueSByKey = new HashMap<>();

    /** For trips that are out of reach with nothing booked: since when. */
    private final Map<Long, Double> lostSByKey = new HashMap<>();

    private double notBeforeS = Double.NEGATIVE_INFINITY;

    public TripTimers(ActiveTrips trips, Endings endings, Effects effects, EventLoop loop) {
        this.trips = trips;
        this.endings = endings;
        this.effects = effects;
        this.loop = loop;
    }

    public void restarted() {
        notBeforeS = loop.nowS() + RETURN_S;
    }

    /** Sets the trip's timer as its state now calls for. */
    public void review(ActiveTrip trip) {
        long key = trip.routed().key();
        Plan plan = trip.plan();
        if (!isLost(trip)) {
            lostSByKey.remove(key);
        }
        if (trip.state() instanceof TripState.Ended) {
            dueSByKey.remove(key);
        } else if (plan != null && plan.isHolding()) {
            if (trip.live().isCertain()
                    && (plan.trajectory().size() > 1 || trip.state().isOffPlan())) {
                wakeAt(key, plan.standsS());
            }
        } else if (plan != null || trip.live().handover() != null) {
            wakeAt(key, endS(trip));
        } else if (isLost(trip) && trip.live().acceptedVersion() == 0) {
            endings.forget(trip);
        } else if (isLost(trip)) {
            wakeAt(key, lostSByKey.computeIfAbsent(key, unused -> loop.nowS()) + PATIENCE_S);
        }
    }

    private static boolean isLost(ActiveTrip trip) {
        return !trip.isConnected()
                && trip.state().whenRepaired() instanceof TripState.AtOrigin
                && trip.live().handover() == null;
    }

    /** A vehicle that is late to say that it arrived may have broken down out of reach, and is yet to say where. */
    private double endS(ActiveTrip trip) {
        LivePlans live = trip.live();
        if (live.isSilent()
                || (trips.areConfirmed()
                        && !trip.state().hasArrived()
                        && !live.versions().isEmpty())) {
            return Double.POSITIVE_INFINITY;
        }
        // Its Accept may have been lost with its link.
        boolean mayHaveLeft = live.acceptedVersion() != 0
                || (!trip.isConnected() && !live.versions().isEmpty());
        return mayHaveLeft && !trip.state().hasArrived()
                ? Math.max(notBeforeS, live.clearS() + PATIENCE_S)
                : live.clearS();
    }

    private void wakeAt(long key, double timeS) {
        if (timeS < dueSByKey.getOrDefault(key, Double.POSITIVE_INFINITY)) {
            dueSByKey.put(key, timeS);
            setTimer(key, timeS);
        }
    }

    private void setTimer(long key, double dueS) {
        loop.executeAt(Math.min(dueS, loop.nowS() + LONGEST_TIMER_S), () -> onTimer(key, dueS));
    }

    private void onTimer(long key, double dueS) {
        ActiveTrip trip = trips.withKey(key);
        if (trip == null || dueSByKey.getOrDefault(key, Double.POSITIVE_INFINITY) != dueS) {
            return;
        }
        if (loop.nowS() < dueS) {
            setTimer(key, dueS);
        } else {
            dueSByKey.remove(key);
            onDue(trip, loop.nowS());
        }
    }

    private void onDue(ActiveTrip trip, double nowS) {
        Plan plan = trip.plan();
        if (plan == null && trip.live().handover() == null) {
            Double lostS = lostSByKey.get(trip.routed().key());
            if (lostS != null && nowS >= lostS + PATIENCE_S) {
                endings.forget(trip);
            } else if (lostS != null) {
                effects.review(trip);
            }
        } else if (endS(trip) > nowS) {
            trip.parkIfStanding(nowS);
            effects.store(trip);
            effects.review(trip);
        } else if (plan != null) {
            endings.endAtDestination(trip, plan);
        } else {
            endings.forget(trip);
            Optional.ofNullable(trip.link()).ifPresent(link -> link.abort(Endings.PLAN_RAN_OUT));
        }
    }
}
