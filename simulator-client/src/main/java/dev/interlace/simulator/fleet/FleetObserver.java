package dev.interlace.simulator.fleet;

import java.util.List;

/** Follows a run, on the thread that runs it. Instants are on the demand's clock. */
public interface FleetObserver {
    /** A vehicle has its first plan, that much real time after its trip was due. */
    default void onJoined(double timeS, double latencyMs) {}

    /** Everyone on the road at one sampling instant. Instants with nobody are left out. */
    default void onStep(double timeS, List<Sample> samples) {}

    /** Two bodies overlap for the first time. */
    default void onCollision(double timeS, String tripId, String otherTripId) {}

    /** The same, where a breakdown or deviation left one of them no way out. It is no fault of the run. */
    default void onUnavoidableCollision(double timeS, String tripId, String otherTripId, Excuse excuse) {}

    default void onTowed(String tripId) {}

    default void onFinished(FinishedTrip trip) {}

    /** The trip cannot be driven as asked. That is no fault of the run. */
    default void onRefused(String tripId, String cause) {}

    /** Nothing was wrong with the trip, and yet it was not driven. */
    default void onUnfinished(String tripId, String cause) {}

    /** The SDK reported a problem on a trip that went on. */
    default void onProblem(String tripId, String detail) {}
}
