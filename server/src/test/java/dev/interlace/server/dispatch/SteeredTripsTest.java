package dev.interlace.server.dispatch;

import static dev.interlace.server.testing.Roads.STEERED_BUS;
import static dev.interlace.server.testing.Roads.STEERED_CAR;
import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.server.dispatch.link.EndReason;
import dev.interlace.server.dispatch.link.ReportedPosition;
import dev.interlace.server.maps.Grid;
import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Lane;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.NetworkBuilder;
import dev.interlace.server.network.Permissions;
import dev.interlace.server.network.Point;
import dev.interlace.server.network.Polyline;
import dev.interlace.server.network.VehicleClass;
import dev.interlace.server.routing.Itinerary;
import dev.interlace.server.testing.Bodies;
import dev.interlace.server.testing.Roads;
import dev.interlace.server.testing.Scene;
import dev.interlace.server.testing.TestVehicle;
import dev.interlace.server.testing.World;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.PlanCheck;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is different for vehicles with a build: turns that are closed, ways of stopping, and noisy reports. */
class SteeredTripsTest {
    private static final String[] EAST = {"x0y2-x1y2", "x3y2-x4y2"};

    private final Scene scene = new Scene(new Grid(3, 3).build());

    private TestVehicle trip(Scene in, Vehicle vehicle, double departureS, String... edgeIds) {
        return in.trip(in.world.itinerary(vehicle, departureS, edgeIds));
    }

    private Edge edge(String id) {
        return scene.world.network.edge(id).orElseThrow();
    }

    private static List<String> edges(TestVehicle vehicle) {
        return vehicle.motion.route().edges().stream().map(Edge::id).toList();
    }

    /**
     * <pre>
     *   in ---------+------------.        The corner from "in" to "out" is a right angle between two narrow lanes.
     *               |  round      )       The way round is a wide bend.
     *           out |  .---------'
     *               v v
     *               end
     * </pre>
     */
    private static Network tightCorner(boolean withWayRound) {
        NetworkBuilder builder = new NetworkBuilder();
        Roads.road(builder, "in", 10, -100, 0, -4, 0);
        Roads.road(builder, "out", 10, 0, -4, 0, -200);
        Roads.road(builder, "end", 10, 0, -200, 0, -300);
        Lane corner = Lane.open(":corner", Roads.line(-4, 0, -1.2, -1.2, 0, -4), 3.2, 10);
        builder.connect("in", 0, "out", 0, List.of(corner), Permissions.ALL);
        builder.connect("out", 0, "end", 0, List.of(), Permissions.ALL);
        if (withWayRound) {
            List<Point> bend = new ArrayList<>(List.of(new Point(-4, 0)));
            for (int i = 0; i <= 20; i++) {
                bend.add(new Point(100 + 75 * Math.sin(i * Math.PI / 20), -75 + 75 * Math.cos(i * Math.PI / 20)));
            }
            for (int i = 0; i <= 10; i++) {
                bend.add(new Point(50 - 50 * Math.sin(i * Math.PI / 20), -200 + 50 * Math.cos(i * Math.PI / 20)));
            }
            builder.addEdge("round", "a", "b", List.of(Lane.open("round_0", Polyline.through(bend), 3.2, 10)));
            builder.connect("in", 0, "round", 0, List.of(), Permissions.ALL);
            builder.connect("round", 0, "end", 0, List.of(), Permissions.ALL);
        }
        return builder.build();
    }

    @Test
    void aBusGoesRoundATurnThatACarAndAnIdealBusTake() {
        Scene corner = new Scene(tightCorner(true));
        TestVehicle bus = trip(corner, STEERED_BUS, 0, "in", "end");
        TestVehicle car = trip(corner, STEERED_CAR, 5, "in", "end");
        TestVehicle ideal = trip(corner, Roads.BUS, 10, "in", "end");

        corner.assertAllEndsWell();

        assertThat(edges(bus)).containsExactly("in", "round", "end");
        assertThat(edges(car)).containsExactly("in", "out", "end").isEqualTo(edges(ideal));
    }

    @Test
    void withNoWayRoundItIsRefusedNamingTheTurn() {
        World world = new World(tightCorner(false));
        Itinerary trip = world.itinerary(STEERED_BUS, 0, "in", "end");

        TestVehicle bus = world.vehicle(trip).join();

        assertThat(bus.endReason).isEqualTo(EndReason.NO_ROUTE);
        assertThat(world.router.describeNoRoute(trip))
                .isEqualTo("the vehicle cannot make the turn from edge in to edge out,"
                        + " and no other way leads from edge in to edge end");
    }

    @Test
    void emergencyBrakingIsUsedOnlyByAFollowerThatNeedsIt() {
        Vehicle strongBrakes = new Vehicle(VehicleClass.PASSENGER, 5, 1.8, 50, 2.6, 9, 2.5, 1, 0.05);
        TestVehicle leader = trip(scene, strongBrakes, 0, EAST);
        TestVehicle near = trip(scene, STEERED_CAR, 1.9, EAST);
        TestVehicle far = trip(scene, STEERED_CAR, 9, EAST);
        scene.at(20, () -> near.latencyS = () -> 0.7);
        scene.at(20, near::connect);
        scene.at(22, leader::breakDown);

        scene.runUntil(60);

        assertThat(hardestBrakingMps2(near)).isGreaterThan(4.6).isLessThanOrEqualTo(7);
        assertThat(hardestBrakingMps2(far)).isLessThanOrEqualTo(4.5 + 1e-9);
        leader.repair();
        scene.assertAllEndsWell();
    }

    private static double hardestBrakingMps2(TestVehicle vehicle) {
        return -vehicle.motion.trajectory().arcs().stream()
                .mapToDouble(Arc::accelerationMps2)
                .min()
                .orElseThrow();
    }

    @Test
    void aVehicleHeldForAClosureStopsSmoothlyAndCanStillTurnAnotherWay() {
        Operations operations = scene.world.dispatcher.operations();
        TestVehicle car = trip(scene, STEERED_CAR, 0, EAST);
        scene.at(
                1,
                () -> Stream.of("x1y2-x2y2", "x1y2-x1y1", "x1y2-x1y3")
                        .map(this::edge)
                        .forEach(operations::close));
        scene.runUntil(40);
        assertThat(car.motion.isHolding()).isTrue();
        assertThat(car.orders).isEmpty();
        assertThat(PlanCheck.fault(car.motion)).isEmpty();

        operations.open(edge("x1y2-x1y1"));

        scene.assertAllEndsWell();
        assertThat(edges(car)).contains("x1y2-x1y1").endsWith(EAST[1]);
    }

    @Test
    void oneThatIsOrderedToStopBeforeAJunctionCanStillTurnAnotherWayToo() {
        Operations operations = scene.world.dispatcher.operations();
        TestVehicle broken = trip(scene, Roads.CAR, 0, EAST);
        TestVehicle car = trip(scene, STEERED_CAR, 6, EAST);
        scene.at(7, () -> Stream.of("x1y2-x1y1", "x1y2-x1y3").map(this::edge).forEach(operations::close));
        // It stands with its rear just out of the junction.
        scene.at(13.1, broken::breakDown);
        scene.runUntil(60);
        assertThat(car.motion.isHolding()).isTrue();

        operations.open(edge("x1y2-x1y1"));
        scene.runUntil(300);

        assertThat(car.endReason).isEqualTo(EndReason.ARRIVED);
        assertThat(edges(car)).contains("x1y2-x1y1");
    }

    @Test
    void newPlansInHeavyTrafficKeepEveryLimitFromDepartureToArrival() {
        for (int i = 0; i < 12; i++) {
            trip(scene, i % 5 == 0 ? STEERED_BUS : STEERED_CAR, 2 * i, "x0y2-x1y2", "x2y3-x2y4");
            trip(scene, STEERED_CAR, 2 * i + 7, "x2y1-x2y2", "x1y2-x0y2");
            trip(scene, i % 2 == 0 ? Roads.CAR : STEERED_CAR, 2 * i + 9, "x3y2-x2y2", "x2y1-x2y0");
        }

        scene.assertAllEndsWell();

        assertThat(scene.world.vehicles)
                .filteredOn(v -> v.plansAccepted > 1 && v.motion.route().isSteered())
                .hasSizeGreaterThan(3);
        assertThat(scene.world.drivenPlans())
                .allSatisfy(plan -> assertThat(PlanCheck.fault(plan)).isEmpty());
        assertThat(Bodies.breaches(scene.world.drivenPlans())).isEmpty();
    }

    /** The tolerances are 0.5 m along and 0.15 m across. The car goes east, and its rear is 5 m behind its front. */
    @ParameterizedTest
    @CsvSource({
        "0.49,  0.14, 0,    ,     true",
        "0.55,  0,    0,    ,     false",
        "-0.55, 0,    0,    ,     false",
        "0,     0.2,  0,    ,     false",
        "0.7,   0.35, 0.25, ,     true",
        "0.8,   0,    0.25, ,     false",
        "0,     0.45, 0.25, ,     false",
        "0,     0,    0,    0.02, true",
        "0,     0,    0,    0.04, false",
        "0,     2.1,  50,   ,     true",
        "0,     2.2,  50,   ,     false"
    })
    void aReportMayBeOffByTheToleranceAndItsAccuracyTogether(
            double alongM, double acrossM, double accuracyM, Double headingRad, boolean agrees) {
        TestVehicle car = trip(scene, STEERED_CAR, 0, EAST);
        scene.runUntil(5);
        Plan plan = car.held.plan();
        Point planned = plan.route().pointAt(car.state().positionM());

        ReportedPosition position = new ReportedPosition(
                5,
                new Point(planned.x() + alongM, planned.y() + acrossM),
                13,
                accuracyM,
                headingRad == null ? OptionalDouble.empty() : OptionalDouble.of(headingRad));

        assertThat(position.agreesWith(plan)).isEqualTo(agrees);
    }
}
