package dev.interlace.server.routing;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Lane;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Track;
import dev.interlace.server.network.Turn;
import dev.interlace.server.network.VehicleClass;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.shortestpath.AStarShortestPath;
import org.jgrapht.graph.AsWeightedGraph;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jspecify.annotations.Nullable;

/** The edges that one class of vehicle may drive, and the turns between them. It knows nothing of lanes. */
final class RoadGraph {
    private static final int REMEMBERED_ROUTES = 4096;

    /** From the end of one edge to the end of the next. */
    static final class Link {
        final Edge to;

        /** At the speed limits, which no vehicle can beat. */
        double leastS = Double.POSITIVE_INFINITY;

        /** For a car, which must also slow for the turn. */
        double usualS = Double.POSITIVE_INFINITY;

        Link(Edge to) {
            this.to = to;
        }
    }

    private final Graph<Edge, Link> graph = new DefaultDirectedGraph<>(null, null, false);
    private final Landmarks landmarks;
    private final LoadingCache<List<Edge>, Optional<List<Edge>>> onEmptyRoads = CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumSize(REMEMBERED_ROUTES)
            .build(CacheLoader.from(stops -> Optional.ofNullable(fastest(stops, edge -> 0))));

    RoadGraph(Network network, VehicleClass vehicleClass) {
        network.edges().forEach(graph::addVertex);
        for (Edge edge : network.edges()) {
            for (Turn turn : edge.turns()) {
                if (turn.permissions().allows(vehicleClass)) {
                    add(turn);
                }
            }
        }
        landmarks = new Landmarks(new AsWeightedGraph<>(graph, link -> link.leastS, false, false));
    }

    private void add(Turn turn) {
        Link link = graph.getEdge(turn.from(), turn.to());
        if (link == null) {
            link = new Link(turn.to());
            graph.addEdge(turn.from(), turn.to(), link);
        }
        Lane lane = turn.toLane();
        Track crossing = turn.crossing();
        double beforeMps = turn.fromLane().speedLimitMps();
        double turnMps = crossing == null ? Math.min(beforeMps, lane.speedLimitMps()) : crossing.speedLimitMps();
        double leastS = turn.lengthM() / turnMps + lane.shape().lengthM() / lane.speedLimitMps();
        link.leastS = Math.min(link.leastS, leastS);
        link.usualS = Math.min(
                link.usualS,
                leastS
                        + speedChangeLossS(beforeMps, turnMps, Vehicle.CAR.decelerationMps2())
                        + speedChangeLossS(lane.speedLimitMps(), turnMps, Vehicle.CAR.accelerationMps2()));
    }

    /** How much longer a change between two speeds takes than the same distance at the higher one. */
    static double speedChangeLossS(double highMps, double lowMps, double rateMps2) {
        return highMps <= lowMps ? 0 : (highMps - lowMps) * (highMps - lowMps) / (2 * rateMps2 * highMps);
    }

    /** A lower bound on the time from the end of one edge to the end of another. */
    double leastTimeS(Edge from, Edge to) {
        return landmarks.leastTimeS(from, to);
    }

    /** The same for two edges of which one follows the other. */
    double leastLinkS(Edge from, Edge to) {
        return graph.getEdge(from, to).leastS;
    }

    /** The same as {@link #fastest} with no delays. Real demand repeats itself, so answers are kept. */
    @Nullable
    List<Edge> fastestOnEmptyRoads(List<Edge> stops) {
        return onEmptyRoads.getUnchecked(stops).orElse(null);
    }

    void forgetRoutes() {
        onEmptyRoads.invalidateAll();
    }

    /** The edges of the fastest way through the stops, when each edge costs that much extra; null if there is none. */
    @Nullable
    List<Edge> fastest(List<Edge> stops, ToDoubleFunction<Edge> delayS) {
        Graph<Edge, Link> weighted =
                new AsWeightedGraph<>(graph, link -> link.usualS + delayS.applyAsDouble(link.to), false, false);
        List<Edge> edges = new ArrayList<>(List.of(stops.get(0)));
        for (int i = 1; i < stops.size(); i++) {
            GraphPath<Edge, Link> path =
                    new AStarShortestPath<>(weighted, this::leastTimeS).getPath(stops.get(i - 1), stops.get(i));
            if (path == null) {
                return null;
            }
            path.getEdgeList().forEach(link -> edges.add(link.to));
        }
        return edges;
    }
}
