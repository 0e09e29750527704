package dev.interlace.server.dispatch.incident;

import dev.interlace.server.coordination.Stopping;
import dev.interlace.server.dispatch.handover.Handovers;
import dev.interlace.server.dispatch.link.StopOrder;
import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.dispatch.trip.ActiveTrips;
import dev.interlace.server.dispatch.trip.Handover;
import dev.interlace.server.dispatch.trip.LivePlans;
import dev.interlace.server.loop.EventLoop;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.routing.StandingPlaces;
import dev.interlace.server.timetable.Clash;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.TimetableView;
import java.util.ArrayDeque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.stream.Stream;

/**
 * When a vehicle stops, stops all that were to use its ground after it, and all behind those. This is the one case in
 * which clashing plans are booked with no handover to order them. Each vehicle is only ever made later on the route
 * that it has, so no order waits for another, and all go out at once.
 *
 * <p>A vehicle that is out of reach cannot be stopped, so others keep off its path where they can. Its own plan is
 * looked at when it is back.
 */
public final class StopPropagation {
    private final ActiveTrips trips;
    private final TimetableView timetable;
    private final StandingPlaces places;
    private final StopOrders orders;
    private final Handovers handovers;
    private final EventLoop loop;

    public StopPropagation(
            ActiveTrips trips, TimetableView timetable, StopOrders orders, Handovers handovers, EventLoop loop) {
        this.trips = trips;
        this.timetable = timetable;
        this.places = new StandingPlaces(timetable);
        this.orders = orders;
        this.handovers = handovers;
        this.loop = loop;
    }

    /**
     * Clears the way for a booked plan that was not checked against the others, as the vehicle brakes so whatever is
     * booked.
     */
    void makeWayFor(Plan stopped) {
        Queue<Plan> unchecked = new ArrayDeque<>(List.of(stopped));
        for (Plan plan = unchecked.poll(); plan != null; plan = unchecked.poll()) {
            if (!mayHappen(plan)) {
                continue;
            }
            for (Clash clash : timetable.clashes(plan, loop.nowS())) {
                if (mayHappen(plan)) {
                    resolve(clash, unchecked);
                }
            }
        }
    }

    /** Whether a vehicle may be on the ground of a plan, given that it obeys its order if it is in reach. */
    private boolean mayHappen(Plan plan) {
        ActiveTrip trip = trips.owning(plan);
        LivePlans live = trip.live();
        if (trips.areConfirmed() && live.isSilent()) {
            // It has stopped at its limit.
            return isStretch(plan);
        }
        return live.versionExpecting(plan).isPresent()
                || isStretch(plan)
                || (!trip.isConnected()
                        && live.versions().stream().map(live::whole).anyMatch(plan::equals));
    }

    private boolean isStretch(Plan plan) {
        return trips.owning(plan).live().stretches().contains(plan);
    }

    /** The version under which an order would cut that plan short. Empty if none can. */
    private OptionalLong orderableVersion(Plan plan) {
        ActiveTrip trip = trips.owning(plan);
        return trip.isConnected() ? trip.live().versionExpecting(plan) : OptionalLong.empty();
    }

    private void resolve(Clash clash, Queue<Plan> unchecked) {
        Plan mine = clash.mine().plan();
        Plan theirs = clash.theirs().plan();
        ActiveTrip other = trips.owning(theirs);
        if (other.live().handover() instanceof Handover.Unsent unsent
                && unsent.offer().plan().equals(theirs)) {
            handovers.drop(other);
        } else if (mayHappen(theirs)) {
            Stream.of(mine, theirs)
                    .filter(plan -> !isStretch(plan))
                    .map(trips::owning)
                    .filter(trip -> !trip.isConnected())
                    .forEach(trip -> trip.setMissedOrder(true));
            // Nobody can say when a vehicle gets to a place on its stretch, so it counts as being there already.
            boolean amFirst = isStretch(mine) || (!isStretch(theirs) && clash.amFirst());
            Plan first = amFirst ? mine : theirs;
            Plan second = amFirst ? theirs : mine;
            if (!stopFor(second, first, unchecked) && !stopFor(first, second, unchecked)) {
                brakeAtOnce(second, first, unchecked);
            }
        }
    }

    /** Orders one vehicle to stop short of another's plan, and says whether it still can. */
    private boolean stopFor(Plan yielding, Plan staying, Queue<Plan> unchecked) {
        if (orderableVersion(yielding).isEmpty()) {
            return false;
        }
        ActiveTrip trip = trips.owning(yielding);
        long version = orderableVersion(yielding).getAsLong();
        Plan whole = trip.live().whole(version);
        double earliestS = orders.earliestS(trip);
        double maxM = yielding.isHolding() ? yielding.trajectory().lastArc().positionM() : Double.POSITIVE_INFINITY;
        OptionalDouble furthestM =
                Stopping.ORDERED.furthestLimitM(whole, earliestS, maxM, plan -> !clash(plan, staying));
        if (furthestM.isPresent()) {
            double limitM = places.placeToStandM(Stopping.ORDERED, whole, furthestM.getAsDouble(), earliestS);
            boolean clear = !clash(Stopping.ORDERED.before(whole, limitM, earliestS), staying);
            limit(trip, version, clear ? limitM : furthestM.getAsDouble(), staying, unchecked);
        } else if (orders.comesBeforeDeparture(trip, whole)) {
            limit(trip, version, 0, staying, unchecked);
        } else {
            return false;
        }
        return true;
    }

    /** The safety rule cannot be kept. The second does what it can, and both are told if no limit keeps them apart. */
    private void brakeAtOnce(Plan second, Plan first, Queue<Plan> unchecked) {
        ActiveTrip trip = trips.owning(second);
        ActiveTrip ahead = trips.owning(first);
        Plan braking = second;
        OptionalLong version = orderableVersion(second);
        if (version.isPresent()) {
            limit(trip, version.getAsLong(), 0, first, unchecked);
            braking = trip.live().expected(version.getAsLong());
        }
        trip.noteClash(loop.nowS());
        ahead.noteClash(loop.nowS());
        Trajectory trajectory = braking.trajectory();
        Plan bodyAlone =
                braking.with(new Trajectory(trajectory.vehicle().withoutReach(), trajectory.arcs(), trajectory.endS()));
        if (!trips.areConfirmed() && clash(bodyAlone, first)) {
            orders.warn(trip, StopOrders.inTheWay(ahead));
            orders.warn(ahead, "vehicle " + trip.vehicleId() + " may be unable to stop");
        }
    }

    private void limit(ActiveTrip trip, long version, double limitM, Plan cause, Queue<Plan> unchecked) {
        orders.limit(trip, version, limitM, StopOrder.Reason.BLOCKED, StopOrders.inTheWay(trips.owning(cause)))
                .ifPresent(unchecked::add);
    }

    private boolean clash(Plan plan, Plan booked) {
        return timetable.clashes(plan, loop.nowS()).stream()
                .anyMatch(clash -> clash.theirs().plan().equals(booked));
    }
}
