package dev.interlace.server.routing;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import dev.interlace.server.motion.Build;
import dev.interlace.server.motion.Cornering;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Track;
import dev.interlace.server.network.Turn;
import dev.interlace.server.network.VehicleClass;
import dev.interlace.server.steering.UndrivableTracks;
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

    /** What a turn that a build cannot make counts for. A route that takes it all the same finds no lanes. */
    private static final double CLOSED_S = 1e6;

    /** What a steered vehicle's times depend on. They hold until more tracks are found closed to it. */
    private record Steerer(Build build, UndrivableTracks undrivable, int closedCount) {
        static @Nullable Steerer of(@Nullable Build build, UndrivableTracks undrivable) {
            return build == null ? null : new Steerer(build, undrivable, undrivable.closedCount());
        }
    }

    private record Query(List<Edge> waypoints, @Nullable Steerer steerer) {}

    /** From the end of one edge to the end of the next. */
    static final class Link {
        final Edge to;

        /** At the speed limits, which no vehicle can beat. */
        double leastS = Double.POSITIVE_INFINITY;

        /** For an ideal car, which must also slow for the turn. */
        double usualS = Double.POSITIVE_INFINITY;

        final List<Turn> turns = new ArrayList<>(1);

        /** For a steered vehicle. It is kept for the last one that asked. */
        double steeredS;

        @Nullable
        Steerer steeredFor;

        Link(Edge to) {
            this.to = to;
        }
    }

    private final Graph<Edge, Link> graph = new DefaultDirectedGraph<>(null, null, false);
    private final Landmarks landmarks;
    private final LoadingCache<Query, Optional<List<Edge>>> onEmptyRoads = CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumSize(REMEMBERED_ROUTES)
            .build(CacheLoader.from(
                    query -> Optional.ofNullable(fastest(query.waypoints(), query.steerer(), edge -> 0))));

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
        link.turns.add(turn);
        double turnMps = turnLimitMps(turn);
        link.leastS = Math.min(link.leastS, leastS(turn, turnMps));
        link.usualS = Math.min(link.usualS, usualS(turn, turnMps));
    }

    private static double turnLimitMps(Turn turn) {
        Track crossing = turn.crossing();
        return crossing == null
                ? Math.min(turn.fromLane().speedLimitMps(), turn.toLane().speedLimitMps())
                : crossing.speedLimitMps();
    }

    private static double leastS(Turn turn, double turnMps) {
        return turn.lengthM() / turnMps
                + turn.toLane().shape().lengthM() / turn.toLane().speedLimitMps();
    }

    private static double usualS(Turn turn, double turnMps) {
        return leastS(turn, turnMps)
                + speedChangeLossS(turn.fromLane().speedLimitMps(), turnMps, Vehicle.CAR.decelerationMps2())
                + speedChangeLossS(turn.toLane().speedLimitMps(), turnMps, Vehicle.CAR.accelerationMps2());
    }

    private static double steeredS(Link link, Steerer steerer) {
        if (!steerer.equals(link.steeredFor)) {
            link.steeredS = bestOpenTurnS(link, steerer.build(), steerer.undrivable());
            link.steeredFor = steerer;
        }
        return link.steeredS;
    }

    private static double bestOpenTurnS(Link link, Build build, UndrivableTracks undrivable) {
        double bestS = CLOSED_S;
        for (Turn turn : link.turns) {
            Track crossing = turn.crossing();
            if (crossing == null) {
                bestS = Math.min(bestS, usualS(turn, turnLimitMps(turn)));
            } else if (!undrivable.isClosed(crossing)) {
                bestS = Math.min(bestS, usualS(turn, Cornering.estimateMps(crossing, build)));
            }
        }
        return bestS;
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
    List<Edge> fastestOnEmptyRoads(List<Edge> waypoints, @Nullable Build build, UndrivableTracks undrivable) {
        return onEmptyRoads
                .getUnchecked(new Query(waypoints, Steerer.of(build, undrivable)))
                .orElse(null);
    }

    void forgetRoutes() {
        onEmptyRoads.invalidateAll();
    }

    /** The edges of the fastest way through the stops, when each edge costs that much extra; null if there is none. */
    @Nullable
    List<Edge> fastest(
            List<Edge> waypoints, @Nullable Build build, UndrivableTracks undrivable, ToDoubleFunction<Edge> delayS) {
        return fastest(waypoints, Steerer.of(build, undrivable), delayS);
    }

    private @Nullable List<Edge> fastest(
            List<Edge> waypoints, @Nullable Steerer steerer, ToDoubleFunction<Edge> delayS) {
        Graph<Edge, Link> weighted = new AsWeightedGraph<>(
                graph,
                link -> (steerer == null ? link.usualS : steeredS(link, steerer)) + delayS.applyAsDouble(link.to),
                false,
                false);
        List<Edge> edges = new ArrayList<>(List.of(waypoints.get(0)));
        for (int i = 1; i < waypoints.size(); i++) {
            GraphPath<Edge, Link> path =
                    new AStarShortestPath<>(weighted, this::leastTimeS).getPath(waypoints.get(i - 1), waypoints.get(i));
            if (path == null) {
                return null;
            }
            path.getEdgeList().forEach(link -> edges.add(link.to));
        }
        return edges;
    }
}
