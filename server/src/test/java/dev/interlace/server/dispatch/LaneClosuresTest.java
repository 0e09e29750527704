package dev.interlace.server.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.server.dispatch.link.EndReason;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.EdgeLane;
import dev.interlace.server.network.Lane;
import dev.interlace.server.network.LanePosition;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.NetworkBuilder;
import dev.interlace.server.network.Permissions;
import dev.interlace.server.routing.Itinerary;
import dev.interlace.server.routing.Target;
import dev.interlace.server.routing.Targets;
import dev.interlace.server.testing.Roads;
import dev.interlace.server.testing.Scene;
import dev.interlace.server.testing.TestVehicle;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On a straight road of three edges with two lanes each, 400 m long, which a car drives at 14 m/s. */
class LaneClosuresTest {
    private final Network network = road();
    private final Scene scene = new Scene(network);
    private final Operations operations = scene.world.dispatcher.operations();

    private static Network road() {
        NetworkBuilder builder = new NetworkBuilder();
        List<String> ids = List.of("in", "main", "out");
        for (int i = 0; i < ids.size(); i++) {
            List<Lane> lanes = new ArrayList<>();
            for (int lane = 0; lane < 2; lane++) {
                lanes.add(Lane.open(
                        ids.get(i) + "_" + lane, Roads.line(410 * i, 3.2 * lane, 410 * i + 400, 3.2 * lane), 3.2, 14));
            }
            builder.addEdge(ids.get(i), "n" + i, "n" + (i + 1), lanes);
            for (int lane = 0; i > 0 && lane < 2; lane++) {
                builder.connect(ids.get(i - 1), lane, ids.get(i), lane, List.of(), Permissions.ALL);
            }
        }
        return builder.build();
    }

    private EdgeLane lane(String id) {
        return network.lane(id).orElseThrow();
    }

    private static boolean uses(TestVehicle vehicle, EdgeLane lane) {
        return vehicle.motion.route().tracks().stream()
                .anyMatch(track -> track.edge() == lane.edge()
                        && (track.fromLane() == lane.index() || track.toLane() == lane.index()));
    }

    @ParameterizedTest
    @CsvSource({"main_0, false", "main_1, false", "main_0, true", "main_1, true"})
    void onlyThoseThatArePastTheirLastChanceUseAClosedLaneAndNobodyIsLeftStanding(String laneId, boolean steered) {
        Vehicle car = steered ? Roads.STEERED_CAR : Vehicle.CAR;
        List<TestVehicle> cars = IntStream.range(0, 50)
                .mapToObj(i -> scene.trip(scene.world.itinerary(car, 0.9 * i, "in", "out")))
                .toList();
        List<TestVehicle> inTime = new ArrayList<>();
        scene.at(35, () -> {
            cars.stream()
                    .filter(each -> each.motion != null && each.state().positionM() < 300)
                    .forEach(inTime::add);
            assertThat(inTime).anyMatch(each -> uses(each, lane(laneId)));
            operations.close(lane(laneId));
        });

        scene.assertAllEndsWell();

        assertThat(cars)
                .allMatch(each -> each.endReason == EndReason.ARRIVED)
                .anyMatch(each -> uses(each, lane(laneId)));
        assertThat(inTime).hasSizeGreaterThan(20).noneMatch(each -> uses(each, lane(laneId)));
    }

    /** It has to change lanes in the first zone of the edge, and so is committed to that from the crossing on. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void wheneverALaneClosesAVehicleWaitsBeforeTheCrossingOrDrivesThrough(boolean steered) {
        for (double closingS = 22; closingS < 30; closingS += 0.25) {
            Scene each = new Scene(network);
            Operations operator = each.world.dispatcher.operations();
            operator.close(lane("in_1"));
            Targets toTheLeft = new Targets(List.of(
                    Target.at(new LanePosition(lane("in_0").edge(), 0, 5), null),
                    Target.at(new LanePosition(lane("main_1").edge(), 1, 200), null),
                    Target.wholeOf(lane("out_0").edge())));
            TestVehicle car = each.trip(new Itinerary(
                    steered ? Roads.STEERED_CAR : Vehicle.CAR,
                    toTheLeft.inOrder().stream().map(Target::edge).toList(),
                    0,
                    14,
                    1,
                    toTheLeft));
            each.at(closingS, () -> operator.close(lane("main_1")));

            each.runUntil(200);

            assertThat(car.endReason == EndReason.ARRIVED || car.state().positionM() <= 400)
                    .as("at %s s", closingS)
                    .isTrue();
        }
    }

    @Test
    void withEveryLaneClosedTrafficWaitsAndIsToldWhy() {
        TestVehicle underWay = scene.trip(0, "in", "out");
        TestVehicle atOrigin = scene.trip(20, "in", "out");
        scene.at(10, () -> List.of("main_0", "main_1").forEach(id -> operations.close(lane(id))));

        scene.runUntil(200);

        assertThat(underWay.state().positionM()).isBetween(300.0, 400.0);
        assertThat(atOrigin.motion).isNull();
        assertThat(atOrigin.waitingFor)
                .singleElement()
                .asString()
                .matches("lane main_. is closed, and no" + " other route is open");
        operations.open(lane("main_0"));
        operations.open(lane("main_1"));
        scene.assertAllEndsWell();
    }

    @Test
    void openingAnEdgeLeavesItsLaneClosed() {
        operations.close(lane("main_0"));
        operations.open(lane("main_0").edge());
        List<TestVehicle> cars = scene.stream(10, 0.5, "in", "out");

        scene.assertAllEndsWell();

        assertThat(cars).noneMatch(each -> uses(each, lane("main_0")));
    }
}
