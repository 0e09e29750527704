package dev.interlace.server.dispatch.persistence;

import dev.interlace.server.network.Edge;
import dev.interlace.server.network.EdgeLane;
import java.util.List;

/**
 * What has come of some planning. It takes the saved state from one moment between two tasks to another, so it must be
 * stored whole or not at all.
 *
 * @param trips those that are new or have changed
 * @param endedVehicleIds those that have no trip any more
 * @param closedEdges all of them, as are the closed lanes
 * @param lastVersion the highest that any plan has had
 */
public record PlanningOutcome(
        List<SavedTrip> trips,
        List<String> endedVehicleIds,
        List<Edge> closedEdges,
        List<EdgeLane> closedLanes,
        long lastVersion) {
    public static final PlanningOutcome NOTHING = new PlanningOutcome(List.of(), List.of(), List.of(), List.of(), 0);
}
