package dev.interlace.server.dispatch.link;

import dev.interlace.server.timetable.Plan;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The way to one vehicle. No method blocks or throws, and nothing sent is sure to arrive. A message is sent once the
 * state behind it is stored, on whichever thread stored it.
 */
public interface Link {
    /** Why a trip may not begin. */
    record Objection(EndReason reason, String detail) {}

    /** What speaks against whoever is on this link starting the trip. It is asked once for each new trip. */
    default Optional<Objection> objectToNewTrip(JoinRequest request) {
        return Optional.empty();
    }

    /** When the last message of any kind came. Infinite for a link that is known to be up until it is said to break. */
    default double heardS() {
        return Double.POSITIVE_INFINITY;
    }

    /** How far along its path the vehicle has certainly got, by reports that were not passed on. */
    default OptionalDouble confirmedM() {
        return OptionalDouble.empty();
    }

    /** Whether the vehicle accepts an offer that is {@link Offer#rebased}. */
    default boolean takesRebasedPlans() {
        return false;
    }

    /** Whether the vehicle stops by itself at a limit. */
    default boolean keepsLimits() {
        return false;
    }

    /** Sends nothing. From now on plans go with their limits, and the source hears of reports and of the arrival. */
    default void limitBy(LimitSource source) {}

    /** Moves limits on, by version. Unlike other messages, this waits for nothing to be stored. */
    default void limits(Map<Long, Double> limitsM) {}

    void offer(Offer offer);

    /** Gives a vehicle that has lost its memory the plan that it was driving. */
    void remind(Offer offer);

    void order(StopOrder order);

    /** Says why there is no plan for now. */
    void waiting(String detail);

    /** Says that a request was ignored. */
    void problem(String detail);

    /**
     * Sends nothing. Reports that agree with this plan need not be passed on to the dispatcher, unless it wants every
     * one.
     */
    void expect(@Nullable Plan plan, boolean everyReport);

    /** Says that the trip is over, and closes the link. */
    void end(EndReason reason, String detail);

    /** Closes the link at once, without ending the trip. A vehicle that is still there will join again. */
    void abort(String detail);
}
