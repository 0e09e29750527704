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
 * <p>The search is Bellman and Ford's, held back by a horizon that moves out by half a mean step in each sweep. It is
 * O(edges x turns) at worst, but on roads it visits edges nearly in Dijkstra's order, and it needs no heap. On a grid
 * of 10,200 edges of very uneven length, 50,000 trips took 4.7 s with the horizon and 6.6 s without. Not thread-safe.
 */
final class CarReachability {
    private static final String CAR = VehicleClasses.DEFAULT_CAR.vehicleClass();

    private final List<Edge> edges;
    private final double limitM;
    private final double[] lengthM;
    private final int[][] next;

    /** For each of an edge's successors, the way from the end of the edge to the end of the successor. */
    private final double[][] stepM;

    private final double meanStepM;

    // Scratch space that all searches share.
    private final double[] distanceM;
    private final boolean[] isWaiting;
    private final int[] waiting;
    private final int[] inSweep;
    private final int[] reached;
    private int waitingCount;
    private int reachedCount;

    CarReachability(List<Edge> allEdges, double limitM) {
        this.limitM = limitM;
        edges = allEdges.stream().filter(edge -> Double.isFinite(lengthM(edge))).toList();
        int count = edges.size();
        lengthM = edges.stream().mapToDouble(CarReachability::lengthM).toArray();
        next = new int[count][];
        stepM = new double[count][];
        Map<String, Integer> numbers = new HashMap<>();
        for (int i = 0; i < count; i++) {
            numbers.put(id(i), i);
        }
        for (int i = 0; i < count; i++) {
            link(i, numbers);
        }
        meanStepM = Math.max(
                1,
                Arrays.stream(stepM).flatMapToDouble(Arrays::stream).average().orElse(0));
        distanceM = new double[count];
        Arrays.fill(distanceM, Double.POSITIVE_INFINITY);
        isWaiting = new boolean[count];
        waiting = new int[count];
        inSweep = new int[count];
        reached = new int[count];
    }

    String id(int edge) {
        return edges.get(edge).getId();
    }

    double edgeLengthM(int edge) {
        return lengthM[edge];
    }

    /** The edges that have a destination. The nearest one is always a single turn away. */
    int[] origins() {
        return IntStream.range(0, edges.size())
                .filter(edge -> Arrays.stream(stepM[edge]).anyMatch(step -> lengthM[edge] + step <= limitM))
                .toArray();
    }

    /** The other edges whose end is within the limit from the start of this one, which is one of the origins. */
    int[] destinations(int origin) {
        reachedCount = 0;
        reach(origin, lengthM[origin]);
        for (double horizonM = lengthM[origin]; waitingCount > 0; horizonM += meanStepM / 2) {
            sweep(horizonM);
        }
        for (int i = 0; i < reachedCount; i++) {
            distanceM[reached[i]] = Double.POSITIVE_INFINITY;
        }
        return Arrays.copyOfRange(reached, 1, reachedCount);
    }

    /** Drives on from the waiting edges that lie within the horizon. The others go on waiting. */
    private void sweep(double horizonM) {
        int count = waitingCount;
        System.arraycopy(waiting, 0, inSweep, 0, count);
        waitingCount = 0;
        for (int i = 0; i < count; i++) {
            int edge = inSweep[i];
            if (distanceM[edge] > horizonM) {
                waiting[waitingCount++] = edge;
                continue;
            }
            isWaiting[edge] = false;
            for (int turn = 0; turn < next[edge].length; turn++) {
                reach(next[edge][turn], distanceM[edge] + stepM[edge][turn]);
            }
        }
    }

    private void reach(int edge, double throughM) {
        if (throughM >= distanceM[edge] || throughM > limitM) {
            return;
        }
        if (Double.isInfinite(distanceM[edge])) {
            reached[reachedCount++] = edge;
        }
        // With no limit a shorter way to an edge leads nowhere new, and 0 lets none be found.
        distanceM[edge] = Double.isFinite(limitM) ? throughM : 0;
        if (!isWaiting[edge]) {
            isWaiting[edge] = true;
            waiting[waitingCount++] = edge;
        }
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
                .mapToDouble(CarReachability::shapeLengthM)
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
