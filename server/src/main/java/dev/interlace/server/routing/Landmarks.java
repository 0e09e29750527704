package dev.interlace.server.routing;

import dev.interlace.server.network.Edge;
import java.util.Comparator;
import java.util.List;
import org.jgrapht.Graph;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm.SingleSourcePaths;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.EdgeReversedGraph;

/**
 * Lower bounds on travel time from the triangle inequality, after Goldberg and Harrelson's ALT. JGraphT has this
 * heuristic too, but in hash maps, and a search asks for it at every step.
 */
final class Landmarks {
    private static final int COUNT = 8;

    /** On a grid the bounds are exact, so rounding would push some too high, and JGraphT's A* fails on that. */
    private static final double SHORTFALL = 0.999;

    /** For each edge: the times from the landmarks to it, then minus the times from it to them. NaN for no way. */
    private final double[][] potentialsS;

    <L> Landmarks(Graph<Edge, L> graph) {
        potentialsS = new double[graph.vertexSet().size()][2 * COUNT];
        Graph<Edge, L> reversed = new EdgeReversedGraph<>(graph);
        List<Edge> through = graph.vertexSet().stream()
                .filter(edge -> graph.inDegreeOf(edge) > 0 && graph.outDegreeOf(edge) > 0)
                .toList();
        for (int i = 0; i < COUNT && !through.isEmpty(); i++) {
            Edge landmark = outermost(through, 2 * Math.PI * (i + 0.5) / COUNT);
            SingleSourcePaths<Edge, L> from = new DijkstraShortestPath<>(graph).getPaths(landmark);
            SingleSourcePaths<Edge, L> to = new DijkstraShortestPath<>(reversed).getPaths(landmark);
            for (Edge edge : graph.vertexSet()) {
                potentialsS[edge.index()][i] = finite(from.getWeight(edge));
                potentialsS[edge.index()][COUNT + i] = -finite(to.getWeight(edge));
            }
        }
    }

    private static Edge outermost(List<Edge> edges, double angle) {
        double east = Math.cos(angle);
        double north = Math.sin(angle);
        return edges.stream()
                .max(Comparator.comparingDouble(edge -> {
                    var end = edge.lanes().get(0).shape().last();
                    return end.x() * east + end.y() * north;
                }))
                .orElseThrow();
    }

    private static double finite(double timeS) {
        return Double.isFinite(timeS) ? timeS : Double.NaN;
    }

    double leastTimeS(Edge from, Edge to) {
        double[] start = potentialsS[from.index()];
        double[] end = potentialsS[to.index()];
        double best = 0;
        for (int i = 0; i < start.length; i++) {
            double bound = end[i] - start[i];
            best = bound > best ? bound : best;
        }
        return SHORTFALL * best;
    }
}
