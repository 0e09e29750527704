package dev.interlace.server.timetable;

import dev.interlace.server.motion.Trajectory;

/**
 * A plan's stay on one track, from when it first blocks any of it until its front leaves.
 *
 * @param track the index in the plan's route
 * @param offsetM where on the route the track starts
 */
public record Passage(Plan plan, int track, double offsetM, double enterS, double leaveS) {

    public Trajectory trajectory() {
        return plan.trajectory();
    }

    /** When the vehicle starts to block a position on the track. */
    public double reachTimeS(double positionM) {
        return plan.trajectory().reachTimeS(offsetM + positionM);
    }

    /** When its front passes a position on the track. */
    public double passTimeS(double positionM) {
        return plan.trajectory().passTimeS(offsetM + positionM);
    }
}
