package dev.interlace.server.routing;

import dev.interlace.server.network.Edge;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jgrapht.Graph;
import org.jgrapht.graph.EdgeReversedGraph;

/**
 * Lower bounds on travel time from the triangle inequality, after Goldberg and Harrelson's ALT. JGraphT has this
 * heuristic too, but in hash maps, and a search asks for it at every step.
 */
final class Landmarks {
    private static final int COUNT = 8;

    /** On a grid the bounds are exact, so rounding would push some too high, and JGraphT's A* fails on that. */
    private static final double SHORTFALL = 0.999;

    /** The time to the edge of that index. */
    private record Step(int edge, double timeS) {}

    /** For each edge: the times from the landmarks to it, then minus the times from it to them. NaN for no way. */
    private final double[][] potentialsS;

    <L> Landmarks(Graph<Edge, L> graph) {
        potentialsS = new double[graph.vertexSet().size()][2 * COUNT];
        Step[][] forwards = steps(graph);
        Step[][] backwards = steps(new EdgeReversedGraph<>(graph));
        List<Edge> through = graph.vertexSet().stream()
                .filter(edge -> graph.inDegreeOf(edge) > 0 && graph.outDegreeOf(edge) > 0)
                .toList();
        for (int i = 0; i < COUNT && !through.isEmpty(); i++) {
            Edge landmark = outermost(through, 2 * Math.PI * (i + 0.5) / COUNT);
            double[] fromS = timesS(forwards, landmark);
            double[] toS = timesS(backwards, landmark);
            for (int edge = 0; edge < potentialsS.length; edge++) {
                potentialsS[edge][i] = fromS[edge];
                potentialsS[edge][COUNT + i] = -toS[edge];
            }
        }
    }

    private static <L> Step[][] steps(Graph<Edge, L> graph) {
        Step[][] steps = new Step[graph.vertexSet().size()][];
        for (Edge edge : graph.vertexSet()) {
            steps[edge.index()] = graph.outgoingEdgesOf(edge).stream()
                    .map(link -> new Step(graph.getEdgeTarget(link).index(), graph.getEdgeWeight(link)))
                    .toArray(Step[]::new);
        }
        return steps;
    }

    /** Dijkstra's algorithm. JGraphT's would add a second to every start on a large map. */
    private static double[] timesS(Step[][] steps, Edge origin) {
        double[] timesS = new double[steps.length];
        Arrays.fill(timesS, Double.NaN);
        Queue<Step> open = new PriorityQueue<>(Comparator.comparingDouble(Step::timeS));
        for (Step next = new Step(origin.index(), 0); next != null; next = open.poll()) {
            if (Double.isNaN(timesS[next.edge])) {
                timesS[next.edge] = next.timeS;
                for (Step step : steps[next.edge]) {
                    if (Double.isNaN(timesS[step.edge]) && Double.isFinite(step.timeS)) {
                        open.add(new Step(step.edge, next.timeS + step.timeS));
                    }
                }
            }
        }
        return timesS;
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
