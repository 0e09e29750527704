package dev.interlace.server.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.interlace.server.codec.TripCodec;
import dev.interlace.server.dispatch.link.EndReason;
import dev.interlace.server.dispatch.persistence.SavedTrip;
import dev.interlace.server.maps.Grid;
import dev.interlace.server.motion.Stop;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.LanePosition;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Point;
import dev.interlace.server.routing.Itinerary;
import dev.interlace.server.routing.Target;
import dev.interlace.server.routing.Targets;
import dev.interlace.server.testing.Roads;
import dev.interlace.server.testing.Scene;
import dev.interlace.server.testing.TestVehicle;
import dev.interlace.server.timetable.Plan;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On a grid of 3 x 3 intersections with 200 m blocks. */
class ExactPlacesTest {
    private static final String FIRST = "x1y2-x2y2";
    private static final String SECOND = "x2y2-x3y2";

    private final Network network = new Grid(3, 3).build();
    private final Scene scene = new Scene(network);

    private Target at(String edgeId, double offsetM, Stop stop) {
        return Target.at(new LanePosition(network.edge(edgeId).orElseThrow(), 0, offsetM), stop);
    }

    private TestVehicle trip(boolean steered, double departureS, Target... targets) {
        List<Edge> edges = Stream.of(targets).map(Target::edge).toList();
        return scene.trip(new Itinerary(
                steered ? Roads.STEERED_CAR : Vehicle.CAR, edges, departureS, 0, 1, new Targets(List.of(targets))));
    }

    private static double missM(Plan plan, double timeS, Target target) {
        Point wanted = target.edge().lanes().get(0).shape().at(target.position().offsetM());
        return plan.route()
                .pointAt(plan.trajectory().stateAt(timeS).positionM())
                .distanceM(wanted);
    }

    /** The instants at which it stands there, in steps of 10 ms. */
    private static DoubleSummaryStatistics standsAt(Plan plan, Target target) {
        return DoubleStream.iterate(plan.departureS(), timeS -> timeS <= plan.arrivalS(), timeS -> timeS + 0.01)
                .filter(timeS -> plan.trajectory().stateAt(timeS).speedMps() == 0 && missM(plan, timeS, target) < 0.01)
                .summaryStatistics();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTripStartsStopsAndEndsAtItsMarks(boolean steered) {
        Target[] marks = {
            at(FIRST, 87, null),
            at(FIRST, 140, new Stop(20, 0)),
            at(SECOND, 50, new Stop(5, 100)),
            at(SECOND, 90, new Stop(0, 0))
        };
        TestVehicle van = trip(steered, 0, marks);

        scene.assertAllEndsWell();

        Plan plan = van.motion;
        assertThat(missM(plan, plan.departureS(), marks[0])).isLessThan(0.01);
        assertThat(standsAt(plan, marks[1]).getCount() * 0.01).isCloseTo(20, within(0.02));
        assertThat(standsAt(plan, marks[2]).getMax()).isCloseTo(100, within(0.02));
        assertThat(standsAt(plan, marks[3]).getMax()).isCloseTo(plan.arrivalS(), within(0.02));
    }

    @ParameterizedTest
    @CsvSource({"101, 1", "100, 5", "99, 5"})
    void aDestinationThatIsNotAheadMeansAWayRound(double offsetM, int edges) {
        TestVehicle van = trip(false, 0, at(FIRST, 100, null), at(FIRST, offsetM, null));

        scene.assertAllEndsWell();

        assertThat(van.motion.route().edges()).hasSize(edges);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void vehiclesQueueForAnOccupiedStopAndEachStandsThereForItsTime(boolean steered) {
        Target stop = at(SECOND, 100, new Stop(15, 0));
        List<TestVehicle> vans = IntStream.range(0, 4)
                .mapToObj(i -> trip(steered, 2 * i, at(FIRST, 10, null), stop, at(SECOND, 170, null)))
                .toList();
        List<TestVehicle> cars = scene.stream(5, 6, "x0y2-x1y2", SECOND);

        scene.assertAllEndsWell();

        assertThat(vans)
                .allSatisfy(van ->
                        assertThat(standsAt(van.motion, stop).getCount() * 0.01).isBetween(14.98, 17.0));
        assertThat(cars).allMatch(car -> car.orders.isEmpty() && car.endReason == EndReason.ARRIVED);
    }

    @ParameterizedTest
    @CsvSource({"false, 4", "true, 4", "false, 20", "true, 20"})
    void aBreakdownBeforeOrAtAStopNeitherSkipsNorRepeatsIt(boolean steered, double breakdownS) {
        Target stop = at(FIRST, 100, new Stop(30, 0));
        TestVehicle van = trip(steered, 0, at(FIRST, 10, null), stop, at(SECOND, 50, null));
        scene.at(breakdownS, van::breakDown);
        scene.at(breakdownS + 6, van::repair);

        scene.assertAllEndsWell();

        assertThat(van.plansAccepted).isGreaterThan(1);
        assertThat(standsAt(van.motion, stop).getCount() * 0.01).isBetween(29.98, 32.0);
    }

    @ParameterizedTest
    @CsvSource({"false, x2y2-x3y2", "true, x2y2-x3y2", "false, x3y2-x4y2", "true, x3y2-x4y2"})
    void aNewDestinationKeepsTheStopUnderWayAndDropsTheRest(boolean steered, String edgeId) {
        Target underWay = at(FIRST, 100, new Stop(30, 0));
        Target later = at(SECOND, 50, new Stop(30, 0));
        TestVehicle van = trip(steered, 0, at(FIRST, 10, null), underWay, later, at(SECOND, 90, new Stop(30, 0)));
        scene.at(
                20,
                () -> scene.world.dispatcher.redirect(
                        van.link(), 1, network.edge(edgeId).orElseThrow()));

        scene.assertAllEndsWell();

        assertThat(van.motion.route().isCut()).isFalse();
        assertThat(standsAt(van.motion, underWay).getCount() * 0.01).isCloseTo(30, within(0.02));
        assertThat(standsAt(van.motion, later).getCount()).isZero();
    }

    @Test
    void aVehicleThatStandsBeyondTheDestinationIsNotInTheWay() {
        TestVehicle wreck = trip(false, 0, at(FIRST, 150, null), at(SECOND, 50, null));
        scene.at(1, wreck::breakDown);
        TestVehicle van = trip(false, 5, at(FIRST, 10, null), at(FIRST, 130, new Stop(0, 0)));

        scene.runUntil(60);

        assertThat(van.endReason).isEqualTo(EndReason.ARRIVED);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void placesAndStopsAreStoredExactly(boolean steered) {
        trip(
                steered,
                0,
                at(FIRST, 10, null),
                at(FIRST, -30, new Stop(30, 70)),
                Target.wholeOf(network.edge(SECOND).orElseThrow()),
                at(SECOND, 50, new Stop(0, 0)));
        scene.runUntil(20);
        SavedTrip saved = scene.world.dispatcher.trips().get(0);

        SavedTrip read = new TripCodec(network).read(TripCodec.write(saved));

        assertThat(read).isEqualTo(saved);
        assertThat(List.of(read.driven().route(), read.goal().fastest()))
                .allMatch(route -> route.isCut()
                        && route.lengthM() == saved.driven().route().lengthM());
    }

    @Test
    void aRefusalNamesTheLegThatHasNoWay() {
        Target deadEnd = at("x3y2-x4y2", 20, new Stop(5, 0));
        List<Target> targets =
                List.of(at(FIRST, 10, null), at(SECOND, 5, null), deadEnd, at(FIRST, 30, null), at(SECOND, 9, null));
        Itinerary trip =
                new Itinerary(Vehicle.CAR, targets.stream().map(Target::edge).toList(), 0, 0, 1, new Targets(targets));

        assertThat(scene.world.router.describeNoRoute(trip))
                .isEqualTo("no lanes for class passenger lead from 20.0 m along lane x3y2-x4y2_0 to 30.0 m"
                        + " along lane x1y2-x2y2_0");
    }
}
