package dev.interlace.server.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.server.dispatch.persistence.PlanningOutcome;
import dev.interlace.server.dispatch.persistence.SavedTrip;
import dev.interlace.server.maps.Grid;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Network;
import dev.interlace.server.testing.Roads;
import dev.interlace.server.testing.Scene;
import dev.interlace.server.testing.TestVehicle;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Trips in every state that is stored: driving, broken down, held, with an unanswered order and an unanswered plan. */
final class Incident {
    private static final String[] EAST = {"x0y2-x1y2", "x3y2-x4y2"};

    final Network network = new Grid(3, 3).build();

    private final List<PlanningOutcome> outcomes = new ArrayList<>();

    Incident() {
        Scene scene = new Scene(network);
        List<TestVehicle> east = IntStream.range(0, 4)
                .mapToObj(i -> scene.trip(scene.world.itinerary(i == 2 ? Roads.CAR : Roads.STEERED_CAR, 3 * i, EAST)))
                .toList();
        scene.trip(0, "x0y1-x1y1");
        scene.trip(scene.world.itinerary(Roads.STEERED_BUS, 10, "x1y0-x1y1", "x3y3-x4y3"));
        TestVehicle silent = scene.trip(25, "x0y3-x1y3", "x3y3-x4y3");
        silent.answers = false;
        scene.at(21, () -> east.get(2).answers = false);
        scene.at(22, east.get(0)::breakDown);
        List<Edge> closed = List.of(network.edge("x2y0-x2y1").orElseThrow());
        List<String> before = List.of();
        for (int timeS = 1; timeS <= 35; timeS++) {
            scene.runUntil(timeS);
            List<SavedTrip> trips = scene.world.dispatcher.trips();
            List<String> ids = trips.stream().map(SavedTrip::vehicleId).toList();
            outcomes.add(new PlanningOutcome(
                    trips,
                    before.stream().filter(id -> !ids.contains(id)).toList(),
                    closed,
                    List.of(network.lane("x1y0-x1y1_0").orElseThrow()),
                    100L + timeS));
            before = ids;
        }
    }

    /** One for each second. */
    List<PlanningOutcome> outcomes() {
        return outcomes;
    }

    private PlanningOutcome last() {
        return outcomes.get(outcomes.size() - 1);
    }

    void assertIsAllOf(PlanningOutcome read) {
        assertThat(read.trips()).containsExactlyInAnyOrderElementsOf(last().trips());
        assertThat(pathsOf(read)).isNotEmpty().containsExactlyInAnyOrderElementsOf(pathsOf(last()));
        assertThat(read.trips()).anyMatch(trip -> trip.order() != null).anyMatch(trip -> trip.offered() != null);
        assertThat(read.closedEdges()).isEqualTo(last().closedEdges());
        assertThat(read.closedLanes()).isEqualTo(last().closedLanes());
        assertThat(read.lastVersion()).isEqualTo(last().lastVersion());
    }

    /** Routes are equal whatever their paths. */
    private static List<List<Object>> pathsOf(PlanningOutcome outcome) {
        return outcome.trips().stream()
                .filter(trip -> trip.driven() != null)
                .flatMap(trip -> Stream.of(trip.driven().route(), trip.goal().fastest()))
                .flatMap(route -> route.steered().stream())
                .map(track -> List.of(track.axle(), track.front().points(), track.bends()))
                .toList();
    }

    /** One trip under many ids. */
    PlanningOutcome copies(int count) {
        SavedTrip trip = last().trips().get(2);
        return new PlanningOutcome(
                IntStream.range(0, count)
                        .mapToObj(i -> new SavedTrip(
                                "copy " + i,
                                trip.secret(),
                                trip.goal(),
                                trip.driven(),
                                trip.offered(),
                                trip.order(),
                                trip.numbers(),
                                trip.flags(),
                                trip.clashedS(),
                                OptionalDouble.empty(),
                                null))
                        .toList(),
                List.of(),
                List.of(),
                List.of(),
                1);
    }
}
