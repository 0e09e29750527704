package dev.interlace.simulator.demand;

import dev.interlace.v1.Edge;
import dev.interlace.v1.Lane;
import dev.interlace.v1.Polyline;
import dev.interlace.v1.Turn;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Where a passenger car can get to within a given length. Edges are known by number.
 *
 * <p>The search is Bellman, Ford and Moore's, with a plain queue. It is O(edges x turns) at worst, but on roads it
 * visits an edge little more than once, and it needs no heap. Not thread-safe.
 */
final class CarRoads {
    private static final String CAR = VehicleClasses.DEFAULT_CAR.vehicleClass();

    private final List<Edge> edges;
    private final double limitM;
    private final double[] lengthM;
    private final int[][] next;

    /** For each of an edge's successors, the way from the end of the edge to the end of the successor. */
    private final double[][] stepM;

    private final double[] distanceM;
    private final boolean[] queued;
    private final int[] queue;
    private final int[] reached;

    CarRoads(List<Edge> allEdges, double limitM) {
        this.limitM = limitM;
        edges = allEdges.stream().filter(edge -> Double.isFinite(lengthM(edge))).toList();
        int count = edges.size();
        lengthM = edges.stream().mapToDouble(CarRoads::lengthM).toArray();
        next = new int[count][];
        stepM = new double[count][];
        Map<String, Integer> numbers = new HashMap<>();
        for (int i = 0; i < count; i++) {
            numbers.put(id(i), i);
        }
        for (int i = 0; i < count; i++) {
            link(i, numbers);
        }
        distanceM = new double[count];
        Arrays.fill(distanceM, Double.POSITIVE_INFINITY);
        queued = new boolean[count];
        queue = new int[count + 1];
        reached = new int[count];
    }

    String id(int edge) {
        return edges.get(edge).getId();
    }

    /** The edges that have a destination. The nearest one is always a single turn away. */
    int[] origins() {
        return IntStream.range(0, edges.size())
                .filter(edge -> Arrays.stream(stepM[edge]).anyMatch(step -> lengthM[edge] + step <= limitM))
                .toArray();
    }

    /** The other edges whose end is within the limit from the start of this one. */
    int[] destinations(int origin) {
        int found = 0;
        int tail = 1;
        queue[0] = origin;
        distanceM[origin] = Double.isFinite(limitM) ? lengthM[origin] : 0;
        for (int head = 0; head != tail; head = after(head)) {
            int edge = queue[head];
            queued[edge] = false;
            for (int turn = 0; turn < next[edge].length; turn++) {
                int to = next[edge][turn];
                double throughM = distanceM[edge] + stepM[edge][turn];
                if (throughM < distanceM[to] && throughM <= limitM) {
                    if (Double.isInfinite(distanceM[to])) {
                        reached[found++] = to;
                    }
                    // With no limit a shorter way to an edge leads nowhere new, and 0 lets none be found.
                    distanceM[to] = Double.isFinite(limitM) ? throughM : 0;
                    if (!queued[to]) {
                        queued[to] = true;
                        queue[tail] = to;
                        tail = after(tail);
                    }
                }
            }
        }
        return finish(origin, found);
    }

    private int[] finish(int origin, int found) {
        distanceM[origin] = Double.POSITIVE_INFINITY;
        for (int i = 0; i < found; i++) {
            distanceM[reached[i]] = Double.POSITIVE_INFINITY;
        }
        return Arrays.copyOf(reached, found);
    }

    private int after(int place) {
        return place + 1 == queue.length ? 0 : place + 1;
    }

    private void link(int edge, Map<String, Integer> numbers) {
        List<Turn> turns = edges.get(edge).getTurnsList().stream()
                .filter(turn -> turn.getVehicleClassesList().contains(CAR))
                .filter(turn -> numbers.getOrDefault(turn.getToEdgeId(), edge) != edge)
                .toList();
        next[edge] =
                turns.stream().map(Turn::getToEdgeId).mapToInt(numbers::get).toArray();
        stepM[edge] = IntStream.range(0, turns.size())
                .mapToDouble(i -> turns.get(i).getLengthM() + lengthM[next[edge][i]])
                .toArray();
    }

    /** That of its shortest lane for cars, or infinity if it has none. */
    private static double lengthM(Edge edge) {
        return edge.getLanesList().stream()
                .filter(lane -> lane.getVehicleClassesList().contains(CAR))
                .map(Lane::getShape)
                .mapToDouble(CarRoads::shapeLengthM)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static double shapeLengthM(Polyline shape) {
        double sumM = 0;
        for (int i = 1; i < shape.getXMCount(); i++) {
            sumM += StrictMath.hypot(shape.getXM(i) - shape.getXM(i - 1), shape.getYM(i) - shape.getYM(i - 1));
        }
        return sumM;
    }
}
