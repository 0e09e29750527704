package dev.interlace.simulator.fleet;

/**
 * Counts the new plans that vehicles took while on the road.
 *
 * @param ofTrajectory all of them
 * @param ofRoute those with other lanes or other edges
 * @param ofEdges those with other edges
 */
public record PlanChanges(long ofTrajectory, long ofRoute, long ofEdges) {
    static final PlanChanges NONE = new PlanChanges(0, 0, 0);

    PlanChanges plus(PlanChanges other) {
        return new PlanChanges(ofTrajectory + other.ofTrajectory, ofRoute + other.ofRoute, ofEdges + other.ofEdges);
    }
}
