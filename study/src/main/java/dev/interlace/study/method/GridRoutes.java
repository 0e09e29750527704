package dev.interlace.study.method;

import static java.util.Objects.requireNonNull;

import dev.interlace.server.ground.Ground;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Lane;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;
import dev.interlace.server.network.Turn;
import dev.interlace.server.routing.Itinerary;
import dev.interlace.server.timetable.Course;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.alg.shortestpath.YenKShortestPath;
import org.jgrapht.graph.AsWeightedGraph;
import org.jgrapht.graph.DefaultDirectedGraph;

/** Shortest-time routes on the built-in grid, where a road has one lane and so the edges decide the tracks. */
public final class GridRoutes {
    private record Query(Edge from, Edge to, int count) {}

    private final Network network;
    private final Ground ground;
    /** Over edge indices, whose hash codes are the same in every run, so that ties always fall the same way. */
    private final Graph<Integer, Turn> graph = new DefaultDirectedGraph<>(null, null, false);

    private final Map<Query, List<List<Edge>>> onEmptyRoads = new HashMap<>();

    public GridRoutes(Network network) {
        this.network = network;
        this.ground = new Ground(network);
        network.edges().forEach(edge -> graph.addVertex(edge.index()));
        for (Edge edge : network.edges()) {
            edge.turns().forEach(turn -> graph.addEdge(edge.index(), turn.to().index(), turn));
        }
    }

    /** A vehicle that is about to leave by the route that is fastest on empty roads. There must be one. */
    public PredictedTrip atOrigin(Itinerary itinerary) {
        List<Edge> edges = onEmptyRoads(
                        itinerary.waypoints().get(0),
                        itinerary.waypoints().get(itinerary.waypoints().size() - 1),
                        1)
                .get(0);
        return new PredictedTrip(itinerary, course(itinerary, edges), List.of());
    }

    /** Up to that many routes, the fastest first. */
    List<List<Edge>> onEmptyRoads(Edge from, Edge to, int count) {
        return onEmptyRoads.computeIfAbsent(new Query(from, to, count), this::search);
    }

    private List<List<Edge>> search(Query query) {
        Graph<Integer, Turn> empty = weighted(edge -> 0);
        int from = query.from().index();
        int to = query.to().index();
        // Yen's algorithm prepares the next route at once, which costs a search for each edge of the first.
        Stream<GraphPath<Integer, Turn>> paths = query.count() == 1
                ? Stream.ofNullable(DijkstraShortestPath.findPathBetween(empty, from, to))
                : new YenKShortestPath<>(empty).getPaths(from, to, query.count()).stream();
        return paths.map(this::edges).toList();
    }

    /** The fastest route if the intersection at the end of each edge costs that much extra. There must be one. */
    List<Edge> fastest(Edge from, Edge to, ToDoubleFunction<Edge> delayS) {
        return edges(DijkstraShortestPath.findPathBetween(weighted(delayS), from.index(), to.index()));
    }

    Course course(Itinerary itinerary, List<Edge> edges) {
        List<Track> tracks = new ArrayList<>(edges.get(0).tracks());
        for (int i = 1; i < edges.size(); i++) {
            Turn turn = graph.getEdge(edges.get(i - 1).index(), edges.get(i).index());
            tracks.add(requireNonNull(turn.crossing()));
            tracks.addAll(edges.get(i).tracks());
        }
        return new Course(ground, itinerary.vehicle(), new Route(tracks), itinerary.departureSpeedMps());
    }

    private Graph<Integer, Turn> weighted(ToDoubleFunction<Edge> delayS) {
        return new AsWeightedGraph<>(graph, turn -> freeFlowS(turn) + delayS.applyAsDouble(turn.from()), false, false);
    }

    private static double freeFlowS(Turn turn) {
        Lane lane = turn.toLane();
        return (turn.lengthM() + lane.shape().lengthM()) / lane.speedLimitMps();
    }

    private List<Edge> edges(GraphPath<Integer, Turn> path) {
        return path.getVertexList().stream().map(network.edges()::get).toList();
    }
}
