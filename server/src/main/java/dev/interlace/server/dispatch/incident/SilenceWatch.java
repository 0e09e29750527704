package dev.interlace.server.dispatch.incident;

import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import dev.interlace.server.dispatch.authority.MovementAuthorities;
import dev.interlace.server.dispatch.handover.Handovers;
import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.dispatch.trip.ActiveTrips;
import dev.interlace.server.dispatch.trip.Contact;
import dev.interlace.server.dispatch.trip.Doubt;
import dev.interlace.server.dispatch.trip.Handover;
import dev.interlace.server.dispatch.trip.LivePlans;
import dev.interlace.server.loop.EventLoop;
import dev.interlace.server.timetable.Plan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Blocks the stretch on which a vehicle may have stopped, once nothing has been heard of it for too long. A vehicle
 * that has lost power says nothing, just as one does that drives on with no link.
 */
public final class SilenceWatch {
    private static final double PERIOD_S = 1;

    /** A look that is late by this share of the silence shows that the server itself was not listening. */
    private static final double STALL_SHARE = 0.1;

    /** A vehicle that is back says where it is within this long, if it reports at all. */
    private static final double FIRST_REPORT_S = 3;

    private static final double STALL_MEMORY_S = 3600;

    private final ActiveTrips trips;
    private final MovementAuthorities authorities;
    private final StopPropagation propagation;
    private final Handovers handovers;
    private final EventLoop loop;
    private final double silenceS;
    private double listeningSinceS = Double.NEGATIVE_INFINITY;
    /** When the server itself was not listening. */
    private final RangeSet<Double> stallsS = TreeRangeSet.create();

    private final Map<ActiveTrip, Double> backSinceS = new HashMap<>();
    private boolean watching;

    /** A long absence of the server, in which plans have ended with nobody to tell. */
    private Range<Double> absenceS = Range.closedOpen(0.0, 0.0);

    public SilenceWatch(
            ActiveTrips trips,
            MovementAuthorities authorities,
            StopPropagation propagation,
            Handovers handovers,
            EventLoop loop,
            double silenceS) {
        this.authorities = authorities;
        this.trips = trips;
        this.propagation = propagation;
        this.handovers = handovers;
        this.loop = loop;
        this.silenceS = silenceS;
    }

    /**
     * The last server stored something at that instant. Reports are not stored, so a vehicle that is not heard again
     * may be anywhere on its plan.
     */
    public void restarted(double lastStoredS) {
        listeningSinceS = loop.nowS();
        if (loop.nowS() > lastStoredS + silenceS) {
            absenceS = Range.closedOpen(lastStoredS, loop.nowS());
        }
    }

    /** Starts to watch, if the trip is one to be watched. */
    public void review(ActiveTrip trip) {
        if (!trip.live().isSilent()) {
            backSinceS.remove(trip);
        }
        if (!watching && (isWatched(trip) || (trip.live().isSilent() && trip.isConnected()))) {
            watching = true;
            double dueS = loop.nowS() + PERIOD_S;
            loop.executeAt(dueS, () -> look(dueS));
        }
    }

    private void look(double dueS) {
        double nowS = loop.nowS();
        watching = false;
        if (nowS > dueS + STALL_SHARE * silenceS) {
            stallsS.add(Range.closedOpen(dueS, nowS));
        }
        stallsS.remove(Range.lessThan(nowS - STALL_MEMORY_S));
        List<ActiveTrip> silent = new ArrayList<>();
        for (ActiveTrip trip : trips.all()) {
            trip.contact().update(trip.link(), nowS);
            believeIfItDoesNotReport(trip, nowS);
            review(trip);
            if (listenedS(trip, nowS) >= silenceS && isSilent(trip, nowS)) {
                silent.add(trip);
            }
        }
        // All stretches are booked before any is cleared, so that nobody is stopped on one of the others.
        silent.forEach(this::block);
        silent.forEach(trip -> trip.live().stretches().forEach(propagation::makeWayFor));
    }

    /** For how long the server has listened since it last heard the vehicle. */
    private double listenedS(ActiveTrip trip, double nowS) {
        double sinceS = Math.max(trip.contact().heardS(), listeningSinceS);
        double stalledS = 0;
        for (Range<Double> stall : stallsS.asRanges()) {
            stalledS += Math.max(0, stall.upperEndpoint() - Math.max(sinceS, stall.lowerEndpoint()));
        }
        return nowS - sinceS - stalledS;
    }

    /** A vehicle that is back is believed once it says where it is. One that sends no reports is, after a while. */
    private void believeIfItDoesNotReport(ActiveTrip trip, double nowS) {
        if (!(trip.live().doubt() instanceof Doubt.Silent silent)
                || silent.reports()
                || trip.isStillSilent()
                || !trip.isConnected()) {
            backSinceS.remove(trip);
        } else if (nowS >= backSinceS.computeIfAbsent(trip, unused -> nowS) + FIRST_REPORT_S) {
            backSinceS.remove(trip);
            trip.believe();
        }
    }

    private boolean isWatched(ActiveTrip trip) {
        LivePlans live = trip.live();
        if (live.isSilent() || trip.state().hasArrived() || (trip.plan() == null && live.sentOffer() == null)) {
            return false;
        }
        if (trips.areConfirmed()) {
            return true;
        }
        // Arrived is optional. One that was still heard at the end of its plan has not lost power on the way.
        double clearS = live.clearS();
        return trip.contact().heardS() < lastArrivalS(live) && !absenceS.contains(clearS);
    }

    private static double lastArrivalS(LivePlans live) {
        Plan driven = live.state().plan();
        return live.isCertain() && driven != null
                ? driven.arrivalS() - driven.trajectory().vehicle().clockToleranceS()
                : live.clearS();
    }

    /** Silence counts from when it may have entered the road. */
    private boolean isSilent(ActiveTrip trip, double nowS) {
        return isWatched(trip)
                && (trip.state().hasHalted()
                        || trip.live().versions().stream()
                                .anyMatch(version -> trip.live().whole(version).departureS() + silenceS <= nowS));
    }

    private void block(ActiveTrip trip) {
        if (trip.live().handover() instanceof Handover.Unsent) {
            handovers.drop(trip);
        }
        boolean reports = trips.areConfirmed() || trip.contact().confirmedM().isPresent();
        trip.doubt(Doubt.Silent.from(
                loop.nowS(), lastKnownM(trip), version -> authorities.furthestM(trip, version), reports, trip.live()));
    }

    private static double lastKnownM(ActiveTrip trip) {
        Contact contact = trip.contact();
        LivePlans live = trip.live();
        double knownM = contact.confirmedM()
                .orElseGet(() -> live.versions().stream()
                        .mapToDouble(version -> live.expected(version)
                                .trajectory()
                                .stateAt(contact.heardS())
                                .positionM())
                        .min()
                        .orElseThrow());
        return live.doubt() instanceof Doubt.Strayed strayed ? Math.min(knownM, strayed.fromM()) : knownM;
    }
}
