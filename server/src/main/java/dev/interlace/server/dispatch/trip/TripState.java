package dev.interlace.server.dispatch.trip;

import static java.util.Objects.requireNonNull;

import dev.interlace.server.timetable.Plan;
import org.jspecify.annotations.Nullable;

/**
 * What a vehicle is known to be doing. Each method that starts with {@code after} is a transition, and gives the next
 * state; docs/architecture.md draws them. What the vehicle has yet to answer is in {@link LivePlans}.
 */
public sealed interface TripState {

    /** The last plan that it accepted, as far as it has not cut that short. It is booked. */
    @Nullable
    Plan plan();

    /** Whether it has halted on the road, and so can never again be taken to be at its origin. */
    boolean hasHalted();

    /** Whether planning should look at it when its plan does not get it to its destination. */
    boolean wantsToGoOn();

    /** What this state becomes when the vehicle drives another plan, because it accepted one, braked or parked. */
    TripState following(Plan next, boolean nowHalted);

    /**
     * It is off the road, and waits for a first plan.
     *
     * @param firstPlans how many have been made for it since it last had one
     */
    record AtOrigin(int firstPlans) implements TripState {
        @Override
        public @Nullable Plan plan() {
            return null;
        }

        @Override
        public boolean hasHalted() {
            return false;
        }

        @Override
        public boolean wantsToGoOn() {
            return true;
        }

        @Override
        public TripState following(Plan next, boolean nowHalted) {
            return onPlan(next, nowHalted);
        }
    }

    /** Its plan runs to the end of a route. It may be yet to depart. */
    record Driving(Plan plan, boolean hasHalted) implements TripState {
        @Override
        public boolean wantsToGoOn() {
            return true;
        }

        @Override
        public TripState following(Plan next, boolean nowHalted) {
            return onPlan(next, nowHalted);
        }
    }

    /** It has a holding plan, and needs another to get to its destination. */
    record Held(Plan plan, boolean hasHalted) implements TripState {
        @Override
        public boolean wantsToGoOn() {
            return true;
        }

        @Override
        public TripState following(Plan next, boolean nowHalted) {
            return onPlan(next, nowHalted);
        }
    }

    /** It brakes from a state that was on no plan, and gets another only from a standstill. */
    record OffPlan(Plan plan) implements TripState {
        @Override
        public boolean hasHalted() {
            return true;
        }

        @Override
        public boolean wantsToGoOn() {
            return true;
        }

        @Override
        public TripState following(Plan next, boolean nowHalted) {
            return new OffPlan(next);
        }
    }

    /** It says that it has arrived. Its plan stays booked to the end, so a false word frees no ground early. */
    record Arrived(Plan plan, boolean hasHalted) implements TripState {
        @Override
        public boolean wantsToGoOn() {
            return false;
        }

        /** A plan that leaves the vehicle on the road takes its word back. */
        @Override
        public TripState following(Plan next, boolean nowHalted) {
            return next.isHolding() ? new Held(next, nowHalted) : new Arrived(next, nowHalted);
        }
    }

    /**
     * It brakes, stands or stays at its origin, and gets no plan.
     *
     * @param whenRepaired the state that it goes back to, which is never this one
     */
    record BrokenDown(TripState whenRepaired) implements TripState {
        @Override
        public @Nullable Plan plan() {
            return whenRepaired.plan();
        }

        @Override
        public boolean hasHalted() {
            return whenRepaired.hasHalted();
        }

        @Override
        public boolean wantsToGoOn() {
            return false;
        }

        @Override
        public TripState following(Plan next, boolean nowHalted) {
            return new BrokenDown(whenRepaired.following(next, nowHalted));
        }
    }

    /** Nothing of it is booked any more. */
    record Ended() implements TripState {
        @Override
        public @Nullable Plan plan() {
            return null;
        }

        @Override
        public boolean hasHalted() {
            return false;
        }

        @Override
        public boolean wantsToGoOn() {
            return false;
        }

        @Override
        public TripState following(Plan next, boolean nowHalted) {
            throw new IllegalStateException("the trip has ended");
        }
    }

    static TripState onPlan(Plan plan, boolean hasHalted) {
        return plan.isHolding() ? new Held(plan, hasHalted) : new Driving(plan, hasHalted);
    }

    default boolean isBroken() {
        return this instanceof BrokenDown;
    }

    default boolean isOffPlan() {
        return whenRepaired() instanceof OffPlan;
    }

    default boolean hasArrived() {
        return whenRepaired() instanceof Arrived;
    }

    /** This state, or for a vehicle that is broken down the one that it goes back to. */
    default TripState whenRepaired() {
        return this;
    }

    default TripState brokenIf(boolean broken) {
        return broken ? new BrokenDown(whenRepaired()) : whenRepaired();
    }

    default TripState afterAccept(Plan accepted) {
        return following(accepted, hasHalted());
    }

    /** It says that it has not left, which is not believed of one that has halted on the road or arrived. */
    default TripState afterHaltAtOrigin(boolean broken) {
        boolean givesUpPlan = plan() != null && !hasHalted() && !hasArrived();
        return (givesUpPlan ? new AtOrigin(0) : this).brokenIf(broken);
    }

    /**
     * It brakes along its plan.
     *
     * @param hasLeft false if it brakes from a departure that is yet to come, and so may still say that it stayed
     */
    default TripState afterHaltOnPlan(Plan stopped, boolean hasLeft, boolean broken) {
        return following(stopped, hasHalted() || hasLeft).brokenIf(broken);
    }

    default TripState afterHaltOffPlan(Plan stopped, boolean broken) {
        TripState halted = whenRepaired().following(stopped, true);
        return (halted instanceof Arrived ? halted : new OffPlan(stopped)).brokenIf(broken);
    }

    /** By the clock it certainly stands, so how it came there no longer matters. */
    default TripState afterStandstill(Plan parked) {
        return isOffPlan() ? new Held(parked, true).brokenIf(isBroken()) : following(parked, true);
    }

    default TripState afterArrival() {
        return new Arrived(requireNonNull(plan()), hasHalted()).brokenIf(isBroken());
    }
}
