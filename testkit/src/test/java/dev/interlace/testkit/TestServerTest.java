package dev.interlace.testkit;

import static java.time.Duration.ZERO;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import dev.interlace.sdk.Measurement;
import dev.interlace.sdk.Place;
import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Setpoint;
import dev.interlace.sdk.Trip;
import dev.interlace.sdk.TripEnd;
import dev.interlace.sdk.TripListener;
import dev.interlace.sdk.TripRequest;
import dev.interlace.sdk.Vehicle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TestServerTest {
    /** On the straight way along row 1, and far enough from its start to be avoided. */
    private static final String MIDDLE = "x2y1-x3y1";

    private final TestServer server = TestServer.onGrid(3, 3);
    private final List<String> heard = new ArrayList<>();

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void aVehicleMovesOnlyAsTimeAdvances() {
        Trip trip = startAlongRowOne();
        assertThat(trip.plan()).isEmpty();

        server.advance(ZERO);
        Plan plan = trip.plan().orElseThrow();
        server.advance(ofSeconds(4));

        // From rest at 2.6 m/s², which takes over 5 s to reach the limit.
        assertThat(trip.setpoint().orElseThrow().speedMps())
                .isPositive()
                .isCloseTo(2.6 * (4 - plan.departureTimeS()), within(1e-6));
        server.advance(ofMinutes(2));
        assertThat(heard).containsExactly("ARRIVED");
    }

    @Test
    void shortStepsAddUpExactly() {
        for (int i = 0; i < 50_000; i++) {
            server.advance(ofMillis(20));
        }

        assertThat(server.nowS()).isEqualTo(1000);
    }

    @Test
    void aClosedEdgeIsAvoidedUntilItOpens() {
        server.closeEdge(MIDDLE);
        Trip first = startAlongRowOne();
        server.advance(ofMinutes(3));
        server.openEdge(MIDDLE);
        Trip second = startAlongRowOne();
        server.advance(ZERO);

        assertThat(first.plan().orElseThrow().edgeIds()).doesNotContain(MIDDLE).endsWith("x3y1-x4y1");
        assertThat(second.plan().orElseThrow().edgeIds()).contains(MIDDLE);
    }

    @Test
    void aVehicleHearsOfAClosureOnlyOnceItsLinkIsBack() {
        Trip trip = startAlongRowOne();
        server.advance(ofSeconds(2));

        server.breakLink();
        server.breakLink();
        server.closeEdge(MIDDLE);
        server.advance(ofSeconds(5));
        assertThat(heard).containsExactly("lost");
        assertThat(trip.plan().orElseThrow().edgeIds()).contains(MIDDLE);

        server.restoreLink();
        server.advance(ofSeconds(5));
        server.restoreLink();
        server.advance(ofMinutes(3));
        assertThat(heard).containsExactly("lost", "restored", "ARRIVED");
        assertThat(trip.plan().orElseThrow().edgeIds()).doesNotContain(MIDDLE);
    }

    @Test
    void onlyAStoppedVehicleCanBeCleared() {
        Trip trip = startAlongRowOne();
        server.advance(ofSeconds(10));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> server.clearVehicle("van"))
                .withMessageContaining("is driving");

        trip.breakDown();
        server.advance(ofSeconds(10));
        server.clearVehicle("van");

        assertThat(heard).containsExactly("CLEARED");
    }

    @Test
    void trafficDrivesWhileTheLinkIsBrokenAndThenLeaves() {
        server.breakLink();
        server.addTraffic(12, ofSeconds(5), 1);
        server.addTraffic(8, ZERO, 2);

        // The shortest trip is two blocks, which take over 25 s.
        server.advance(ofSeconds(25));
        assertThat(server.traffic()).hasSize(20);
        server.advance(ofMinutes(5));
        assertThat(server.traffic()).isEmpty();
    }

    @Test
    void trafficOfAnotherClassUsesItsOwnLanesAndItsBuild(@TempDir Path folder) throws IOException {
        try (TestServer town = TestServer.onMap(twoEdges(folder, "bus"))) {
            town.addTraffic(Vehicle.bus().build(), 1, ZERO, 1);
            town.advance(ofSeconds(5));

            assertThat(town.traffic()).singleElement().matches(Setpoint::hasSteering);
        }
    }

    @Test
    void theGapToTrafficIsBetweenWholeBodies(@TempDir Path folder) throws IOException {
        Vehicle car = Vehicle.car().build();
        try (TestServer town = TestServer.onMap(twoEdges(folder, "passenger"))) {
            assertThat(town.gapToTrafficM(car, body(0, 0, 0))).isInfinite();
            town.addTraffic(1, ZERO, 1);
            town.advance(ofSeconds(5));
            // It heads east. Both cars are 5 m by 1.8 m.
            double xM = town.traffic().get(0).xM();
            double yM = town.traffic().get(0).yM();

            assertThat(town.gapToTrafficM(car, body(xM - 7, yM, 0))).isCloseTo(2, within(1e-9));
            assertThat(town.gapToTrafficM(car, body(xM - 1, yM + 3, 0))).isCloseTo(1.2, within(1e-9));
            assertThat(town.gapToTrafficM(car, body(xM + 3, yM + 5.8, Math.PI))).isCloseTo(5, within(1e-9));
            // They form a cross, in which neither has a corner inside the other.
            assertThat(town.gapToTrafficM(car, body(xM - 2.5, yM + 2.5, Math.PI / 2)))
                    .isZero();
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> town.gapToTrafficM(car, Measurement.of(0, 0, 0, 0)))
                    .withMessageContaining("heading");
        }
    }

    @Test
    void theSeedDecidesTheTraffic() {
        assertThat(trafficOf(1)).isEqualTo(trafficOf(1)).isNotEqualTo(trafficOf(2));
    }

    @Test
    void aMapFileIsServed(@TempDir Path folder) throws IOException {
        try (TestServer town = TestServer.onMap(twoEdges(folder, "passenger"))) {
            town.addTraffic(3, ZERO, 1);
            town.advance(ofSeconds(15));

            assertThat(town.traffic()).extracting(Setpoint::laneId).containsExactly("in_0", "in_0", "in_0");
        }
    }

    @Test
    void aMapWithNoWayForCarsHasNoTraffic(@TempDir Path folder) throws IOException {
        try (TestServer town = TestServer.onMap(twoEdges(folder, "bus"))) {
            assertThatIllegalStateException()
                    .isThrownBy(() -> town.addTraffic(1, ZERO, 1))
                    .withMessageContaining("no edge");
        }
    }

    @Test
    void badArgumentsNameTheirCause(@TempDir Path folder) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TestServer.onGrid(0, 3))
                .withMessageContaining("1 to 200");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TestServer.onMap(folder.resolve("absent.xml")))
                .withMessageContaining("absent.xml");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> server.closeEdge("nowhere"))
                .withMessageContaining("nowhere");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> server.advance(ofSeconds(-1)))
                .withMessageContaining("-1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> server.addTraffic(-1, ZERO, 1))
                .withMessageContaining("-1");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        server.addTraffic(Vehicle.car().vehicleClass("sledge").build(), 1, ZERO, 1))
                .withMessageContaining("sledge");
    }

    @Test
    void aListenerCannotAdvanceTime() {
        CompletableFuture<Throwable> refusal = server.newClient()
                .build()
                .synchronizeClock()
                .thenApply(clock -> catchThrowable(() -> server.advance(ofSeconds(1))));

        server.advance(ZERO);

        assertThat(refusal.getNow(null)).hasMessageContaining("a listener cannot");
        assertThat(server.nowS()).isZero();
    }

    @Test
    void anotherThreadAndAClosedServerAreRefused() {
        assertThat(CompletableFuture.supplyAsync(() -> catchThrowable(() -> server.advance(ZERO)))
                        .join())
                .hasMessageContaining("thread that made it");

        server.close();
        assertThatIllegalStateException().isThrownBy(server::newClient).withMessageContaining("closed");
    }

    private Trip startAlongRowOne() {
        TripRequest request = TripRequest.builder("van", Vehicle.builder().build())
                .origin(Place.edge("x0y1-x1y1"))
                .destination(Place.edge("x3y1-x4y1"))
                .build();
        return server.newClient().build().startTrip(request, new TripListener() {
            @Override
            public void onLinkLost(String cause) {
                heard.add("lost");
            }

            @Override
            public void onLinkRestored() {
                heard.add("restored");
            }

            @Override
            public void onEnd(TripEnd end) {
                heard.add(end.reason().name());
            }
        });
    }

    private static Measurement body(double xM, double yM, double headingRad) {
        return Measurement.of(0, xM, yM, 0).withHeadingRad(headingRad);
    }

    private static List<Double> trafficOf(long seed) {
        try (TestServer busy = TestServer.onGrid(2, 2)) {
            busy.addTraffic(40, ofSeconds(10), seed);
            busy.advance(ofSeconds(30));
            return busy.traffic().stream().map(Setpoint::xM).toList();
        }
    }

    /** West to east: in, a junction, out. */
    private static Path twoEdges(Path folder, String allowedOut) throws IOException {
        return Files.writeString(folder.resolve("town.net.xml"), """
                <net>
                  <edge id=":b_0" function="internal">
                    <lane id=":b_0_0" index="0" speed="10" shape="200,0 210,0"/>
                  </edge>
                  <edge id="in" from="a" to="b"><lane id="in_0" index="0" speed="10" shape="0,0 200,0"/></edge>
                  <edge id="out" from="b" to="c">
                    <lane id="out_0" index="0" speed="10" allow="%s" shape="210,0 400,0"/>
                  </edge>
                  <junction id="a" x="0" y="0"/><junction id="b" x="205" y="0"/><junction id="c" x="400" y="0"/>
                  <connection from="in" to="out" fromLane="0" toLane="0" via=":b_0_0"/>
                  <connection from=":b_0" to="out" fromLane="0" toLane="0"/>
                </net>
                """.formatted(allowedOut));
    }
}
