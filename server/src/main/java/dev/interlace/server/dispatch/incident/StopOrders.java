package dev.interlace.server.dispatch.incident;

import static java.util.Objects.requireNonNull;

import dev.interlace.server.coordination.Stopping;
import dev.interlace.server.dispatch.link.StopOrder;
import dev.interlace.server.dispatch.persistence.Commits;
import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.dispatch.trip.OpenOrder;
import dev.interlace.server.loop.EventLoop;
import dev.interlace.server.timetable.Plan;
import java.util.Optional;

/** Works out what a vehicle does if it is ordered to stop, and opens or tightens its order. */
public final class StopOrders {
    /** A tighter limit than before must be tighter by this much, so that rounding cannot go on making orders. */
    private static final double MIN_TIGHTENING_M = 0.02;

    private final Commits commits;
    private final EventLoop loop;
    private long dangerWarnings;

    public StopOrders(Commits commits, EventLoop loop) {
        this.commits = commits;
        this.loop = loop;
    }

    public long dangerWarnings() {
        return dangerWarnings;
    }

    /** The earliest that an order given now can make the vehicle brake. */
    public double earliestS(ActiveTrip trip) {
        return loop.nowS() + commits.deliveryS(trip);
    }

    /** Whether an order given now gets to the vehicle before it can have left on that plan. */
    boolean comesBeforeDeparture(ActiveTrip trip, Plan plan) {
        return plan.departureS() > earliestS(trip) + plan.trajectory().vehicle().clockToleranceS();
    }

    /**
     * Limits how far the vehicle may drive the plan of one version.
     *
     * @return how it then brakes, newly booked; empty if that is nothing new
     */
    Optional<Plan> limit(ActiveTrip trip, long version, double limitM, StopOrder.Reason reason, String detail) {
        OpenOrder open = trip.live().order();
        if (open != null && open.reason() == StopOrder.Reason.OFF_PLAN && open.number() != 0) {
            // Such an order has no limit that could be tightened. The way is cleared again when its answer comes.
            return Optional.empty();
        }
        Plan whole = trip.live().whole(version);
        Plan expected = trip.live().expected(version);
        double earliestS = earliestS(trip);
        double standM = Math.max(limitM, Stopping.ORDERED.soonestStandM(whole, earliestS));
        if (expected.isHolding() && standM > expected.trajectory().lastArc().positionM() - MIN_TIGHTENING_M) {
            return Optional.empty();
        }
        if (comesBeforeDeparture(trip, whole)) {
            // Should the order come too late for that after all, its answer says where the vehicle stops.
            return tighten(trip, version, new OpenOrder.OffRoad(limitM), reason, detail);
        }
        OpenOrder.Cut cut = braking(whole, limitM, earliestS);
        Plan obeyed = cut instanceof OpenOrder.Brakes brakes ? brakes.obeyed() : whole;
        // A vehicle that would arrive before it stands gains nothing by braking, unless that is all that is left.
        if (!obeyed.isHolding() && trip.history().haltedOnVersion() == version) {
            return Optional.empty();
        }
        return tighten(trip, version, cut, reason, detail);
    }

    /** As {@link #limit}, for a vehicle that was expected to stay at its origin and is now past its departure. */
    Optional<Plan> renewAfterDeparture(ActiveTrip trip, long version) {
        Plan whole = trip.live().whole(version);
        if (trip.live().cut(version) instanceof OpenOrder.OffRoad cut && whole.departureS() <= earliestS(trip)) {
            return replace(
                    trip, requireNonNull(trip.live().order()), version, braking(whole, cut.limitM(), earliestS(trip)));
        }
        return Optional.empty();
    }

    private static OpenOrder.Cut braking(Plan whole, double limitM, double earliestS) {
        return Stopping.ORDERED.brakesFor(whole, limitM, earliestS)
                ? new OpenOrder.Brakes(limitM, Stopping.ORDERED.before(whole, limitM, earliestS))
                : new OpenOrder.OffRoad(limitM);
    }

    /** As {@link #limit}, with the result given. */
    Optional<Plan> tighten(ActiveTrip trip, long version, OpenOrder.Cut cut, StopOrder.Reason reason, String detail) {
        OpenOrder.Cut old = trip.live().cut(version);
        if (old != null && cut.limitM() > old.limitM() - MIN_TIGHTENING_M) {
            return Optional.empty();
        }
        return replace(trip, openOrder(trip, reason, detail), version, cut);
    }

    private static Optional<Plan> replace(ActiveTrip trip, OpenOrder order, long version, OpenOrder.Cut cut) {
        trip.orderToStop(order.withCut(version, cut));
        return cut instanceof OpenOrder.Brakes brakes ? Optional.of(brakes.obeyed()) : Optional.empty();
    }

    /** Asks a vehicle not to leave. If it has by then, it drives on, so this is safe however late it comes. */
    public void keepAtOrigin(ActiveTrip trip, StopOrder.Reason reason, String detail) {
        trip.orderToStop(openOrder(trip, reason, detail));
    }

    /** Tells a vehicle, once for each stop, that it may collide. */
    void warn(ActiveTrip trip, String detail) {
        if (!trip.history().warned() && trip.isConnected()) {
            dangerWarnings++;
            trip.warn(openOrder(trip, StopOrder.Reason.BLOCKED, detail));
        }
    }

    /** An open order keeps its first reason. */
    private static OpenOrder openOrder(ActiveTrip trip, StopOrder.Reason reason, String detail) {
        OpenOrder open = trip.live().order();
        return open == null ? OpenOrder.because(reason, detail) : open;
    }

    /** For people: why others must stop for this vehicle. */
    public static String inTheWay(ActiveTrip trip) {
        String state = trip.live().isSilent() ? " is silent, and may stand" : " stands";
        return "vehicle " + trip.vehicleId() + (trip.state().isBroken() ? " has broken down" : state) + " in the way";
    }
}
