package dev.interlace.server.routing;

import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Route;
import dev.interlace.server.routing.TrackSearch.Waits;
import dev.interlace.server.steering.PathPlanner;
import dev.interlace.server.steering.UndrivableTracks;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The searches for routes, for one decision point. Each gives a route that the vehicle can drive, steered if it has a
 * build. Fitting a path costs far more than a step of a search, so a search goes by what is known to be impossible, and
 * is repeated if the route that it finds adds to that.
 */
final class RouteFinder {
    /** Tries whose failed paths are longer than this count for more, so that no search holds up the router for long. */
    private static final double FAILED_PER_TRY_M = 100;

    private final RoadGraph graph;
    private final PathPlanner paths;
    private final DecisionPoint decisionPoint;
    private final UndrivableTracks undrivable;
    private final int maxTries;

    RouteFinder(RoadGraph graph, PathPlanner paths, DecisionPoint decisionPoint, int maxTries) {
        this.graph = graph;
        this.paths = paths;
        this.decisionPoint = decisionPoint;
        this.undrivable = paths.undrivable(decisionPoint.vehicle());
        this.maxTries = maxTries;
    }

    /** Null if there is no route at all. */
    @Nullable
    Route onEmptyRoads() {
        return drivable(() -> {
            List<Edge> edges = edgesOnEmptyRoads();
            if (edges == null) {
                return null;
            }
            Route route = TrackSearch.along(graph, undrivable, decisionPoint, edges, Waits.NONE);
            // Edges can connect where lanes do not, as when a lane change is forbidden.
            return route != null
                    ? route
                    : TrackSearch.anywhere(graph, undrivable, decisionPoint, Waits.NONE, Double.POSITIVE_INFINITY);
        });
    }

    /** See {@link TrackSearch#along}. */
    @Nullable
    Route along(List<Edge> edges, Waits waits) {
        return drivable(() -> TrackSearch.along(graph, undrivable, decisionPoint, edges, waits));
    }

    /** See {@link TrackSearch#anywhere}. */
    @Nullable
    Route anywhere(Waits waits, double latestS) {
        return drivable(() -> TrackSearch.anywhere(graph, undrivable, decisionPoint, waits, latestS));
    }

    @Nullable
    List<Edge> edgesOnEmptyRoads() {
        return graph.fastestOnEmptyRoads(
                decisionPoint.waypoints(), decisionPoint.vehicle().build(), undrivable);
    }

    /** See {@link RoadGraph#fastest}. */
    @Nullable
    List<Edge> fastestEdges(ToDoubleFunction<Edge> delayS) {
        return graph.fastest(decisionPoint.waypoints(), decisionPoint.vehicle().build(), undrivable, delayS);
    }

    private @Nullable Route drivable(Supplier<@Nullable Route> search) {
        Route failed = null;
        double giveUpAtM = paths.failedM(decisionPoint.vehicle()) + maxTries * FAILED_PER_TRY_M;
        for (int i = 0; i < maxTries && paths.failedM(decisionPoint.vehicle()) < giveUpAtM; i++) {
            Route route = search.get();
            if (route == null || Objects.equals(route, failed)) {
                return null;
            }
            Route steered = paths.steer(decisionPoint.vehicle(), route);
            if (steered != null) {
                return decisionPoint
                        .targets()
                        .cut(steered, decisionPoint.vehicle().build());
            }
            failed = route;
        }
        return null;
    }
}
