package dev.interlace.sdk;

/**
 * Hears what happens to one trip. Calls come one at a time and in order, on the client's {@link Scheduler}. They may
 * call the SDK but must not block. An exception from one is logged, and the trip goes on.
 *
 * <p>Driving needs none of this: {@link Trip#setpoint()} always follows the plan in force.
 */
public interface TripListener {
    /**
     * The first plan was accepted, or one with a new route: other edges, or other lanes of the same edges. {@link
     * #onTrajectoryUpdate} follows.
     */
    default void onRouteChange(Plan plan) {}

    /**
     * A plan was accepted, or a stop on the road has changed its motion. It equals the one before until its {@link
     * Plan#effectiveTimeS()}.
     */
    default void onTrajectoryUpdate(Plan plan) {}

    /**
     * The server has ordered a stop, and the setpoints obey it already. A vehicle that had not left now has no plan. A
     * new plan follows when there is one, often before the braking starts.
     */
    default void onStopOrder(StopOrder order) {}

    /**
     * A measurement given to {@link Trip#report} is out of tolerance. Called once for each excursion, which ends after
     * a second within tolerance, and also with no link. The setpoints go on unchanged until the server orders a stop,
     * so with no link call {@link Trip#breakDown()} or rely on the vehicle's own sensors.
     */
    default void onOffPlan(Deviation deviation) {}

    /**
     * Under confirmed separation, the plan's limit has been moved on. That happens up to five times a second. A vehicle
     * that goes on with the plan that it had stops at the old limit.
     */
    default void onLimitMoved(Plan plan) {}

    /**
     * The limit was not moved on in time, so the vehicle has begun to brake for it or has stayed at its origin. A new
     * plan follows when there is one.
     */
    default void onLimitReached() {}

    /** There is no plan to the destination for now, for the reason given. One follows when there is. */
    default void onWaiting(String detail) {}

    /** The server is out of reach. The vehicle drives on, and the SDK keeps trying. Called once for each outage. */
    default void onLinkLost(String cause) {}

    /** The server answers again. */
    default void onLinkRestored() {}

    /**
     * The estimate of the server's clock may be off by more than {@link Vehicle#clockToleranceS()}, as on a slow link
     * or late in a long outage. A vehicle that has no plan waits. One on the road no longer has the spacing that it was
     * planned with, and should rely on its own sensors or stop.
     */
    default void onClockUnreliable(double errorS) {}

    /** The estimate is within the tolerance again. */
    default void onClockReliable() {}

    /** For the log: one side could not use a message from the other, or the server lost the trip. The trip goes on. */
    default void onProblem(String detail) {}

    /** The last call, made exactly once. */
    default void onEnd(TripEnd end) {}
}
