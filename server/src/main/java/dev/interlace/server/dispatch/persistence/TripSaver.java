package dev.interlace.server.dispatch.persistence;

import dev.interlace.server.dispatch.link.Offer;
import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.dispatch.trip.Doubt;
import dev.interlace.server.dispatch.trip.LivePlans;
import dev.interlace.server.dispatch.trip.OpenOrder;
import dev.interlace.server.dispatch.trip.TripHistory;
import dev.interlace.server.dispatch.trip.TripState;
import dev.interlace.server.timetable.Plan;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a trip into a {@link SavedTrip}. {@link TripRestorer} does the reverse. */
public final class TripSaver {
    private TripSaver() {}

    public static SavedTrip save(ActiveTrip trip) {
        Plan driven = trip.plan();
        LivePlans live = trip.live();
        TripHistory history = trip.history();
        return new SavedTrip(
                trip.vehicleId(),
                trip.secret(),
                trip.routed().goal(),
                driven == null ? null : SavedTrip.Motion.of(driven),
                // A plan that has not been sent is nobody's, and is left out.
                offered(live.sentOffer()),
                order(live.order()),
                new SavedTrip.Numbers(
                        live.acceptedVersion(),
                        history.lastVersionSent(),
                        history.haltedOnVersion(),
                        history.haltNumber(),
                        history.orderNumber(),
                        history.redirectNumber()),
                flags(live, history),
                history.clashedS(),
                live.doubt() instanceof Doubt.Silent silent
                        ? OptionalDouble.of(silent.fromM())
                        : OptionalDouble.empty(),
                strayed(live.strayed()));
    }

    private static SavedTrip.@Nullable Strayed strayed(Doubt.@Nullable Strayed strayed) {
        return strayed == null ? null : new SavedTrip.Strayed(strayed.version(), strayed.fromM(), strayed.toM());
    }

    private static SavedTrip.@Nullable Offered offered(@Nullable Offer offer) {
        if (offer == null) {
            return null;
        }
        return new SavedTrip.Offered(
                offer.version(),
                offer.replacesVersion(),
                offer.haltNumber(),
                offer.effectiveS(),
                SavedTrip.Motion.of(offer.plan()),
                offer.rebased());
    }

    private static SavedTrip.@Nullable Order order(@Nullable OpenOrder order) {
        if (order == null) {
            return null;
        }
        List<SavedTrip.Cut> cuts = new ArrayList<>();
        order.cuts()
                .forEach((version, cut) -> cuts.add(new SavedTrip.Cut(
                        version,
                        cut.limitM(),
                        cut instanceof OpenOrder.Brakes brakes ? SavedTrip.Motion.of(brakes.obeyed()) : null)));
        return new SavedTrip.Order(
                order.number(), order.reason(), order.detail(), order.danger(), order.everSent(), cuts);
    }

    private static Set<SavedTrip.Flag> flags(LivePlans live, TripHistory history) {
        TripState state = live.state();
        Set<SavedTrip.Flag> flags = EnumSet.allOf(SavedTrip.Flag.class);
        flags.removeIf(flag -> !switch (flag) {
            case BROKEN -> state.isBroken();
            case HALTED_ON_ROAD -> state.hasHalted();
            case MUST_STAND -> state.isOffPlan();
            case ARRIVED -> state.hasArrived();
            case WARNED -> history.warned();
            case MISSED_ORDER -> history.missedOrder();
            case REPORT_AWAITED -> live.doubt() instanceof Doubt.Silent silent && silent.reports();
            case ABANDONED -> history.abandoned();
        });
        return flags;
    }
}
