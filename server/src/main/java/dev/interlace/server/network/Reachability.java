package dev.interlace.server.network;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.EdgeReversedGraph;
import org.jgrapht.traverse.BreadthFirstIterator;

/**
 * Which edges the vehicles of one class can get to and from. The main part of a map is its largest set of tracks that
 * all lead to each other, and every edge is judged by its ways to and from that. A map with no loop has no main part,
 * and there an edge is judged by whether it has a way to or from any other. Linear in the number of tracks.
 */
public final class Reachability {
    /** What trips an edge is good for. */
    public enum Role {
        /** There is a route from any such edge to any other. */
        BOTH_WAYS,
        ORIGIN_ONLY,
        DESTINATION_ONLY,
        CUT_OFF,
        /** It has no lane for the class. */
        FORBIDDEN
    }

    private final Graph<Track, DefaultEdge> graph = new DefaultDirectedGraph<>(DefaultEdge.class);
    private final boolean hasMainPart;
    private final Predicate<Track> leadsOn;
    private final Predicate<Track> isReached;

    public Reachability(Network network, VehicleClass vehicleClass) {
        List<Track> open = network.tracks().stream()
                .filter(track -> track.permissions().allows(vehicleClass))
                .toList();
        Graphs.addAllVertices(graph, open);
        for (Track track : open) {
            track.next().stream().filter(graph::containsVertex).forEach(next -> graph.addEdge(track, next));
        }
        Set<Track> main = new KosarajuStrongConnectivityInspector<>(graph)
                .stronglyConnectedSets().stream()
                        .max(Comparator.comparingInt(Set::size))
                        .orElse(Set.of());
        hasMainPart = main.size() > 1;
        Graph<Track, DefaultEdge> reversed = new EdgeReversedGraph<>(graph);
        leadsOn = within(reversed, hasMainPart ? main : entriesFromOtherEdges(open));
        isReached = within(graph, hasMainPart ? main : entriesFromOtherEdges(open));
    }

    /** False for a map with no loop, on which no two edges lead to each other. */
    public boolean hasMainPart() {
        return hasMainPart;
    }

    public Role of(Edge edge) {
        List<Track> tracks =
                edge.tracks().stream().filter(graph::containsVertex).toList();
        if (tracks.isEmpty()) {
            return Role.FORBIDDEN;
        }
        List<Track> last = tracks.stream().filter(Track::endsEdge).toList();
        boolean destination = last.stream().anyMatch(isReached);
        boolean origin = last.stream().flatMap(track -> track.next().stream()).anyMatch(leadsOn);
        if (origin) {
            return destination ? Role.BOTH_WAYS : Role.ORIGIN_ONLY;
        }
        return destination ? Role.DESTINATION_ONLY : Role.CUT_OFF;
    }

    private List<Track> entriesFromOtherEdges(List<Track> open) {
        return open.stream()
                .filter(track -> track.startsEdge() && graph.inDegreeOf(track) > 0)
                .toList();
    }

    private static Predicate<Track> within(Graph<Track, DefaultEdge> ways, Iterable<Track> starts) {
        BitSet found = new BitSet();
        new BreadthFirstIterator<>(ways, starts).forEachRemaining(track -> found.set(track.index()));
        return track -> found.get(track.index());
    }
}
