package dev.interlace.server.dispatch.trip;

import static java.util.Objects.requireNonNull;

import dev.interlace.server.timetable.Plan;
import org.jspecify.annotations.Nullable;

/**
 * What a vehicle is known to be doing, from its own word. Each method that starts with {@code after} is a transition,
 * and gives the next state; docs/architecture.md draws them. What the vehicle has yet to answer is in {@link
 * LivePlans}.
 */
public sealed interface TripState {

    /** Off the road, with no plan. */
    sealed interface Unplanned extends TripState {
        /** How many first plans have been made for it since it last had one. */
        int firstPlans();
    }

    /** With a plan, which is booked. */
    sealed interface Planned extends TripState {
        /** The last plan that it accepted, as far as it has not cut that short. */
        @Override
        Plan plan();

        /** Whether it has halted on the road, and so can never again be taken to be at its origin. */
        boolean hasHalted();
    }

    /** It waits for a first plan. */
    record AtOrigin(int firstPlans) implements Unplanned {}

    /** It gets no plan until it is repaired. */
    record BrokenAtOrigin(int firstPlans) implements Unplanned {}

    /** Its plan runs to the end of a route. It may be yet to depart. */
    record Driving(Plan plan, boolean hasHalted) implements Planned {}

    /** It has a holding plan, and needs another to get to its destination. */
    record Held(Plan plan, boolean hasHalted) implements Planned {}

    /** It brakes from a state that was on no plan, and gets another only from a standstill. */
    record OffPlan(Plan plan) implements Planned {
        @Override
        public boolean hasHalted() {
            return true;
        }

        @Override
        public boolean isOffPlan() {
            return true;
        }
    }

    /** It brakes or stands, and gets no plan until it is repaired. */
    record BrokenDown(Plan plan, boolean hasHalted, boolean isOffPlan) implements Planned {}

    /** It says that it has arrived. Its plan stays booked to the end, so a false word frees no ground early. */
    record Arrived(Plan plan, boolean hasHalted) implements Planned {}

    /** Nothing of it is booked any more. */
    record Ended() implements TripState {}

    default @Nullable Plan plan() {
        return null;
    }

    /** Whether its braking began off its plan, and it is not yet known to stand. */
    default boolean isOffPlan() {
        return false;
    }

    default boolean isBroken() {
        return this instanceof BrokenAtOrigin || this instanceof BrokenDown;
    }

    default boolean hasHaltedOnRoad() {
        return this instanceof Planned planned && planned.hasHalted();
    }

    default TripState afterAccept(Plan accepted) {
        return following(accepted, hasHaltedOnRoad(), isOffPlan(), isBroken());
    }

    /** It says that it has not left, which is not believed of one that has halted on the road. */
    default TripState afterHaltAtOrigin(boolean broken) {
        if (this instanceof Planned planned && planned.hasHalted()) {
            return following(planned.plan(), true, isOffPlan(), broken);
        }
        int firstPlans = this instanceof Unplanned unplanned ? unplanned.firstPlans() : 0;
        return broken ? new BrokenAtOrigin(firstPlans) : new AtOrigin(firstPlans);
    }

    /**
     * It brakes along its plan.
     *
     * @param hasLeft false if it brakes from a departure that is yet to come, and so may still say that it stayed
     */
    default TripState afterHaltOnPlan(Plan stopped, boolean hasLeft, boolean broken) {
        return following(stopped, hasHaltedOnRoad() || hasLeft, isOffPlan(), broken);
    }

    default TripState afterHaltOffPlan(Plan stopped, boolean broken) {
        return following(stopped, true, true, broken);
    }

    /** It certainly stands, so how it came there no longer matters. */
    default TripState afterStandstill(Plan parked) {
        return following(parked, true, false, isBroken());
    }

    default TripState afterArrival() {
        return new Arrived(requireNonNull(plan()), hasHaltedOnRoad());
    }

    /** Only a plan that leaves the vehicle on the road takes back its word that it has arrived. */
    private TripState following(Plan plan, boolean hasHalted, boolean offPlan, boolean broken) {
        if (this instanceof Arrived && !plan.isHolding()) {
            return new Arrived(plan, hasHalted);
        }
        return withPlan(plan, hasHalted, offPlan, broken);
    }

    /** The state of a vehicle that has a plan and has not arrived. */
    static TripState withPlan(Plan plan, boolean hasHalted, boolean offPlan, boolean broken) {
        if (broken) {
            return new BrokenDown(plan, hasHalted, offPlan);
        }
        if (offPlan) {
            return new OffPlan(plan);
        }
        return plan.isHolding() ? new Held(plan, hasHalted) : new Driving(plan, hasHalted);
    }
}
