package dev.interlace.server.dispatch.link;

/** One vehicle's limits under confirmed separation, as its link sees them. Safe from any thread. */
public interface LimitSource {
    /** The vehicle has been granted no ground, so it has not entered the road under that plan. */
    double NO_GROUND_M = -1;

    /** An earlier server set the limit. This one does not know it, and will not move it. */
    double UNKNOWN_M = 0;

    /** The limit to send with a plan. Call it only once the plan is stored. */
    double issue(long version);

    void reported(ReportedPosition position);

    /** The vehicle says that it has driven that plan to its end. */
    void arrived(long version);
}
