package dev.interlace.simulator.demand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.interlace.server.input.InputException;
import dev.interlace.v1.Edge;
import dev.interlace.v1.Lane;
import dev.interlace.v1.Polyline;
import dev.interlace.v1.Turn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RandomDemandTest {
    private static final String CAR = "passenger";
    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    /**
     * <pre>
     * a --> b --> c --> busLane --> d     Edges are 100 m and turns 10 m.
     *       b ------(buses only)--> d
     * </pre>
     */
    private static final List<Edge> STREET = List.of(
            edge("a", 100, CAR, List.of(turn("b", CAR))),
            edge("b", 100, CAR, List.of(turn("c", CAR), turn("d", "bus"))),
            edge("c", 100, CAR, List.of(turn("busLane", CAR))),
            edge("busLane", 100, "bus", List.of(turn("d", CAR))),
            edge("d", 100, CAR, List.of()));

    @Test
    void drawsOnlyPairsThatACarCanDriveWithinTheLength() {
        // From a to c is 3 * 100 + 2 * 10 = 320 m.
        assertThat(pairs(STREET, NO_LIMIT)).containsExactlyInAnyOrder("a>b", "a>c", "b>c");
        assertThat(pairs(STREET, 320)).containsExactlyInAnyOrder("a>b", "a>c", "b>c");
        assertThat(pairs(STREET, 319)).containsExactlyInAnyOrder("a>b", "b>c");
    }

    @Test
    void agreesWithFloydAndWarshallOnRandomMaps() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            int[] lengthsM = random.ints(14, 1, 200).toArray();
            double[][] betweenM = new double[lengthsM.length][lengthsM.length];
            List<Edge> edges = new ArrayList<>();
            for (int i = 0; i < lengthsM.length; i++) {
                Arrays.fill(betweenM[i], NO_LIMIT);
                List<Turn> turns = new ArrayList<>();
                for (int to : random.ints(2, 0, lengthsM.length).toArray()) {
                    turns.add(turn("e" + to, CAR));
                    betweenM[i][to] = 10 + lengthsM[to];
                }
                edges.add(edge("e" + i, lengthsM[i], CAR, turns));
            }
            double limitM = seed % 4 == 0 ? NO_LIMIT : 300 + random.nextInt(400);
            assertThat(pairs(edges, limitM)).as("seed %d", seed).isEqualTo(plainPairs(lengthsM, betweenM, limitM));
        }
    }

    @Test
    void defaultCarsArriveAtTheRateAndAtFullSpeed() {
        List<TripOrder> trips =
                RandomDemand.generate(STREET, 10_000, 4, NO_LIMIT, 1).trips();
        VehicleType car = new VehicleType("DEFAULT_VEHTYPE", CAR, 5, 1.8, 200 / 3.6, 2.6, 4.5, 2.5, 1);
        assertThat(trips).allMatch(trip -> trip.type().equals(car) && trip.departSpeedMps() == car.maxSpeedMps());
        assertThat(trips).extracting(TripOrder::id).hasSize(10_000).doesNotHaveDuplicates();
        assertThat(trips).extracting(TripOrder::departS).isSorted();
        // 10,000 gaps of 0.25 s, with a standard deviation of 0.25 * sqrt(10000) = 25 s.
        assertThat(trips.get(9999).departS()).isCloseTo(2500, within(100.0));
    }

    @Test
    void theSeedDecidesEverything() {
        assertThat(RandomDemand.generate(STREET, 50, 1, NO_LIMIT, 7))
                .isEqualTo(RandomDemand.generate(STREET, 50, 1, NO_LIMIT, 7))
                .isNotEqualTo(RandomDemand.generate(STREET, 50, 1, NO_LIMIT, 8));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1, 209, no edge of the map leads a car to another within 209.0 m",
        "-1, 1, 999, the number of random trips",
        "2000000000, 1, 999, the number of random trips",
        "1, 0, 999, the rate",
        "1, NaN, 999, the rate",
        "1, 1e-30, 999, over a year",
        "1, 1, NaN, the greatest length"
    })
    void saysWhatIsImpossible(int trips, double ratePerS, double limitM, String message) {
        assertThatThrownBy(() -> RandomDemand.generate(STREET, trips, ratePerS, limitM, 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    /** So many trips that every possible pair turns up. */
    private static Set<String> pairs(List<Edge> edges, double limitM) {
        return RandomDemand.generate(edges, 5000, 1, limitM, 1).trips().stream()
                .map(trip -> trip.fromEdge() + ">" + trip.toEdge())
                .collect(Collectors.toSet());
    }

    private static Set<String> plainPairs(int[] lengthsM, double[][] betweenM, double limitM) {
        Set<String> pairs = new HashSet<>();
        for (int via = 0; via < lengthsM.length; via++) {
            for (int from = 0; from < lengthsM.length; from++) {
                for (int to = 0; to < lengthsM.length; to++) {
                    betweenM[from][to] = Math.min(betweenM[from][to], betweenM[from][via] + betweenM[via][to]);
                    if (from != to
                            && Double.isFinite(betweenM[from][to])
                            && lengthsM[from] + betweenM[from][to] <= limitM) {
                        pairs.add("e" + from + ">e" + to);
                    }
                }
            }
        }
        return pairs;
    }

    private static Edge edge(String id, double lengthM, String vehicleClass, List<Turn> turns) {
        Polyline.Builder shape =
                Polyline.newBuilder().addXM(0).addYM(0).addXM(lengthM).addYM(0);
        return Edge.newBuilder()
                .setId(id)
                .addLanes(Lane.newBuilder().setShape(shape).addVehicleClasses(vehicleClass))
                .addAllTurns(turns)
                .build();
    }

    private static Turn turn(String toEdge, String vehicleClass) {
        return Turn.newBuilder()
                .setToEdgeId(toEdge)
                .addVehicleClasses(vehicleClass)
                .setLengthM(10)
                .build();
    }
}
