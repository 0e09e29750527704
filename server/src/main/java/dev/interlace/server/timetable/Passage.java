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

    /** The earliest that the vehicle may start to block a position on the track, given its clock. */
    public double blocksFromS(double positionM) {
        return plan.furthest().reachTimeS(offsetM + positionM)
                - trajectory().vehicle().clockToleranceS();
    }

    /** The latest that it may stop blocking it. */
    public double blocksUntilS(double positionM) {
        return passTimeS(positionM) + trajectory().vehicle().clockToleranceS();
    }

    /** When its front passes a position on the track. */
    public double passTimeS(double positionM) {
        return plan.trajectory().passTimeS(offsetM + positionM);
    }

    /** Where on the track the front is at an instant. */
    double positionM(double timeS) {
        return trajectory().stateAt(timeS).positionM() - offsetM;
    }
}
