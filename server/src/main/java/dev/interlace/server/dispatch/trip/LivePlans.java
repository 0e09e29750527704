package dev.interlace.server.dispatch.trip;

import static java.util.Objects.requireNonNull;

import dev.interlace.server.dispatch.link.Offer;
import dev.interlace.server.dispatch.link.StopOrder;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.timetable.Plan;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Everything that one vehicle might be driving: what it is known to, a new plan, each of those cut short by an order,
 * and the stretches where it may be if it keeps to none. The timetable holds exactly {@link #booked()} for it, which is
 * make before break.
 *
 * @param acceptedVersion of the last plan that it is known to have accepted, or 0
 */
public record LivePlans(
        TripState state,
        long acceptedVersion,
        @Nullable Handover handover,
        @Nullable OpenOrder order,
        @Nullable Doubt doubt) {

    /** A limit this far past the end of a route is none. */
    private static final double BEYOND_THE_END_M = 1e6;

    static final LivePlans NONE = new LivePlans(new TripState.AtOrigin(0), 0, null, null, null);

    /** Whether the vehicle owes no answer, so that the server knows for certain what it drives. */
    public boolean isCertain() {
        return handover == null && order == null && !isSilent();
    }

    public boolean isSilent() {
        return doubt instanceof Doubt.Silent;
    }

    public Doubt.@Nullable Strayed strayed() {
        return doubt == null ? null : doubt.strayed();
    }

    public List<Plan> stretches() {
        return doubt == null ? List.of() : doubt.stretches();
    }

    /** The new plan, if it has been sent. */
    public @Nullable Offer sentOffer() {
        return handover instanceof Handover.Sent sent ? sent.offer() : null;
    }

    /** The versions that the vehicle might hold. */
    public List<Long> versions() {
        List<Long> versions = new ArrayList<>(2);
        if (state.plan() != null) {
            versions.add(acceptedVersion);
        }
        if (handover instanceof Handover.Sent sent) {
            versions.add(sent.offer().version());
        }
        return versions;
    }

    /** What it drives under one of those versions, if it has not heard its order. */
    public Plan whole(long version) {
        return handover != null && handover.offer().version() == version
                ? handover.offer().plan()
                : requireNonNull(state.plan());
    }

    /** The same if it has. */
    public Plan expected(long version) {
        return cut(version) instanceof OpenOrder.Brakes brakes ? brakes.obeyed() : whole(version);
    }

    public OpenOrder.@Nullable Cut cut(long version) {
        return order == null ? null : order.cuts().get(version);
    }

    /** The version under which the vehicle drives that plan if it obeys its order. */
    public OptionalLong versionExpecting(Plan plan) {
        for (long version : versions()) {
            if (expected(version).equals(plan) && !(cut(version) instanceof OpenOrder.OffRoad)) {
                return OptionalLong.of(version);
            }
        }
        return OptionalLong.empty();
    }

    /** When every plan that the vehicle might be driving is over; infinite if one may hold it. */
    public double clearS() {
        double clearS = handover == null
                ? Double.NEGATIVE_INFINITY
                : handover.offer().plan().clearS();
        for (long version : versions()) {
            clearS = Math.max(clearS, whole(version).clearS());
            if (order != null && order.everSent()) {
                // Even one that was to stay at its origin may have got the order later, and stand on the road.
                return Double.POSITIVE_INFINITY;
            }
        }
        return clearS >= Trajectory.FOR_EVER_S ? Double.POSITIVE_INFINITY : clearS;
    }

    List<Plan> booked() {
        List<Plan> plans = new ArrayList<>(2);
        if (state.plan() != null) {
            plans.add(state.plan());
        }
        if (handover != null) {
            plans.add(handover.offer().plan());
        }
        if (order != null) {
            for (OpenOrder.Cut cut : order.cuts().values()) {
                if (cut instanceof OpenOrder.Brakes brakes) {
                    plans.add(brakes.obeyed());
                }
            }
        }
        plans.addAll(stretches());
        return plans;
    }

    /** The open order as it goes to the vehicle, with a limit for each version that it might hold. */
    StopOrder orderMessage() {
        OpenOrder open = requireNonNull(order);
        Map<Long, Double> limitsM = new LinkedHashMap<>();
        for (long version : versions()) {
            OpenOrder.Cut cut = cut(version);
            limitsM.put(version, cut == null ? BEYOND_THE_END_M : cut.limitM());
        }
        return new StopOrder(open.number(), limitsM, open.reason(), open.danger(), open.detail());
    }

    LivePlans withState(TripState other) {
        return new LivePlans(other, acceptedVersion, handover, order, doubt);
    }

    LivePlans withHandover(Handover other) {
        return new LivePlans(state, acceptedVersion, other, order, doubt);
    }

    LivePlans withOrder(@Nullable OpenOrder other) {
        return new LivePlans(state, acceptedVersion, handover, other, doubt);
    }

    public LivePlans withDoubt(@Nullable Doubt other) {
        return new LivePlans(state, acceptedVersion, handover, order, other);
    }

    /** The new plan takes the place of the old one, and of what an order made of that. */
    LivePlans afterAccept() {
        Offer offer = requireNonNull(sentOffer());
        // A rebased plan starts on the road, so its start must never be taken for a departure.
        TripState next = offer.rebased() ? state.following(offer.plan(), true) : state.afterAccept(offer.plan());
        return new LivePlans(next, offer.version(), null, orderWithout(acceptedVersion), doubt);
    }

    LivePlans afterDrop() {
        long dropped = requireNonNull(handover).offer().version();
        // With no plan left, it is certainly at its origin.
        return new LivePlans(state, acceptedVersion, null, orderWithout(dropped), state.plan() == null ? null : doubt);
    }

    /**
     * A halt that was sent before the order arrived does not answer it. The vehicle may yet stop sooner than it has
     * said, so the order stays open, and it gets no plan until the order's own answer is here.
     */
    LivePlans afterHalt(TripState halted, long obeyedOrderNumber) {
        boolean staysOpen = order != null && obeyedOrderNumber < order.number() && halted.plan() != null;
        // A halt says where the vehicle is, which ends a silence.
        return withState(halted)
                .withOrder(staysOpen ? requireNonNull(order).withCuts(Map.of()) : null)
                .withDoubt(halted.plan() == null ? null : strayed());
    }

    /** If it has strayed, the place where it stands is now known. */
    LivePlans afterStandstill(Plan parked) {
        LivePlans standing = withState(state.afterStandstill(parked));
        return doubt instanceof Doubt.Strayed && state.isOffPlan()
                ? standing.withDoubt(new Doubt.Strayed(acceptedVersion, parked.with(parked.trajectory())))
                : standing;
    }

    private @Nullable OpenOrder orderWithout(long version) {
        return order == null ? null : order.withoutCut(version);
    }
}
