package dev.interlace.server.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.interlace.server.maps.Grid;
import dev.interlace.server.maps.RandomTown;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;
import dev.interlace.server.network.VehicleClass;
import dev.interlace.server.steering.UndrivableTracks;
import java.util.List;
import java.util.Random;
import org.jgrapht.Graph;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultDirectedWeightedGraph;
import org.junit.jupiter.api.Test;

/** The guided searches against plain Dijkstra over tracks at their speed limits. */
class SearchesTest {
    private static Graph<Track, Object> plain(Network network) {
        Graph<Track, Object> graph = new DefaultDirectedWeightedGraph<>(null, Object::new);
        network.tracks().forEach(graph::addVertex);
        for (Track from : network.tracks()) {
            for (Track to : from.next()) {
                if (to.permissions().allows(VehicleClass.PASSENGER)) {
                    graph.setEdgeWeight(graph.addEdge(from, to), to.lengthM() / to.speedLimitMps());
                }
            }
        }
        return graph;
    }

    private static double plainTimeS(Graph<Track, Object> graph, Edge from, Edge to) {
        return from.firstTracks().stream()
                .filter(track -> track.permissions().allows(VehicleClass.PASSENGER))
                .map(track -> new DijkstraShortestPath<>(graph).getPaths(track))
                .flatMapToDouble(
                        paths -> to.tracks().stream().filter(Track::endsEdge).mapToDouble(paths::getWeight))
                .min()
                .orElseThrow();
    }

    private static DecisionPoint decisionPoint(Edge from, Edge to) {
        return DecisionPoint.atOrigin(new Itinerary(Vehicle.CAR, List.of(from, to), 0, 99), 0);
    }

    @Test
    void bothFindAFastestWayOnALargeGridWhereManyAreEqual() {
        Network grid = new Grid(20, 20).build();
        RoadGraph roads = new RoadGraph(grid, VehicleClass.PASSENGER);
        Graph<Track, Object> plain = plain(grid);
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            Edge from = grid.edges().get(random.nextInt(grid.edges().size()));
            Edge to = grid.edges().get(random.nextInt(grid.edges().size()));
            DecisionPoint decisionPoint = decisionPoint(from, to);
            List<Edge> edges = roads.fastest(decisionPoint.waypoints(), null, UndrivableTracks.NONE, edge -> 0);
            double expectedS = plainTimeS(plain, from, to);
            assertThat(edges == null).isEqualTo(Double.isInfinite(expectedS));
            if (edges != null) {
                for (Route route : List.of(
                        TrackSearch.along(roads, UndrivableTracks.NONE, decisionPoint, edges, TrackSearch.Waits.NONE),
                        TrackSearch.anywhere(
                                roads, UndrivableTracks.NONE, decisionPoint, TrackSearch.Waits.NONE, 1e9))) {
                    assertThat((route.lengthM() - route.endM(0)) / Grid.SPEED_LIMIT_MPS)
                            .isCloseTo(expectedS, within(1e-6));
                }
            }
        }
    }

    @Test
    void aRouteIsFoundExactlyWhereLanesConnect() {
        for (int seed = 1; seed <= 10; seed++) {
            Network town = new RandomTown(seed).network();
            RoadGraph roads = new RoadGraph(town, VehicleClass.PASSENGER);
            Graph<Track, Object> plain = plain(town);
            for (Edge from : town.edges()) {
                for (Edge to : town.edges().subList(0, 5)) {
                    Route route = TrackSearch.anywhere(
                            roads, UndrivableTracks.NONE, decisionPoint(from, to), TrackSearch.Waits.NONE, 1e9);

                    assertThat(route == null).isEqualTo(Double.isInfinite(plainTimeS(plain, from, to)));
                }
            }
        }
    }
}
