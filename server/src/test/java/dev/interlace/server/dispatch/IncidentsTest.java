package dev.interlace.server.dispatch;

import static dev.interlace.server.motion.Vehicle.CAR;
import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.server.dispatch.link.EndReason;
import dev.interlace.server.dispatch.link.HaltReport;
import dev.interlace.server.dispatch.link.Link;
import dev.interlace.server.dispatch.link.Offer;
import dev.interlace.server.dispatch.link.StopOrder;
import dev.interlace.server.maps.Grid;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Track;
import dev.interlace.server.routing.Itinerary;
import dev.interlace.server.testing.Scene;
import dev.interlace.server.testing.TestVehicle;
import java.util.List;
import org.junit.jupiter.api.Test;

/** On a grid of 3 x 3 intersections with 200 m blocks, which a car drives in 14.4 s each. */
class IncidentsTest {
    private static final String[] EAST = {"x0y2-x1y2", "x3y2-x4y2"};
    private static final String[] NORTH = {"x2y0-x2y1", "x2y3-x2y4"};
    private static final String[] ELSEWHERE = {"x4y3-x3y3", "x1y3-x0y3"};
    private static final String MIDDLE = "x1y2-x2y2";

    private final Scene scene = new Scene(new Grid(3, 3).build());
    private final Operations operations = scene.world.dispatcher.operations();

    private Edge edge(String id) {
        return scene.world.network.edge(id).orElseThrow();
    }

    private static List<String> edges(TestVehicle vehicle) {
        return vehicle.motion.route().edges().stream().map(Edge::id).toList();
    }

    @Test
    void aBreakdownOnALaneHoldsThoseBehindAndSendsTheOthersRound() {
        List<TestVehicle> east = scene.stream(12, 3, EAST);
        List<TestVehicle> elsewhere = scene.stream(12, 3, ELSEWHERE);
        scene.at(22, east.get(0)::breakDown);

        scene.runUntil(200);

        assertThat(east.subList(1, 3))
                .allMatch(v -> v.motion.isHolding() && v.state().speedMps() == 0);
        assertThat(east.get(1).waitingFor).first().asString().contains("vehicle v0 has broken down");
        assertThat(east.subList(5, 12)).allMatch(v -> v.endReason == EndReason.ARRIVED && !edges(v).contains(MIDDLE));
        assertThat(elsewhere).allMatch(v -> v.endReason == EndReason.ARRIVED && v.orders.isEmpty());
        assertThat(operations.blockedPlaces().get(0).state()).isEqualTo(Operations.Condition.BROKEN);
        east.get(0).repair();
        scene.assertAllEndsWell();
    }

    @Test
    void aBreakdownInAQueueHoldsOnlyThoseBehindItOnceTheFirstIsTowed() {
        List<TestVehicle> east = scene.stream(4, 2, EAST);
        scene.at(25, east.get(0)::breakDown);
        scene.at(40, east.get(2)::breakDown);
        scene.at(50, east.get(0)::tow);

        scene.runUntil(200);

        assertThat(east).extracting(v -> v.endReason).containsExactly(EndReason.CLEARED, EndReason.ARRIVED, null, null);
        east.get(2).repair();
        scene.assertAllEndsWell();
    }

    @Test
    void aBreakdownOnAConflictPointBlocksItForCrossTrafficToo() {
        TestVehicle broken = scene.trip(0, EAST);
        List<TestVehicle> north = scene.stream(8, 6, 6, NORTH);
        // It brakes for 21.4 m, and stands across the lane that goes north through x2y2.
        scene.at(26.7, broken::breakDown);

        scene.runUntil(250);

        assertThat(broken.motion.route().track(broken.motion.trackAt(250)).kind())
                .isEqualTo(Track.Kind.CROSSING);
        assertThat(north).anyMatch(v -> v.endReason == EndReason.ARRIVED && edges(v).size() > 4);
        assertThat(north)
                .filteredOn(v -> v.endReason == null)
                .allSatisfy(v -> assertThat(
                                v.motion.route().track(v.motion.trackAt(250)).kind())
                        .isEqualTo(Track.Kind.LANE));
        broken.tow();
        scene.assertAllEndsWell();
    }

    @Test
    void crossTrafficThatIsTooCloseToStopIsWarnedAtOnce() {
        TestVehicle broken = scene.trip(0, EAST);
        TestVehicle crossing = scene.trip(2.3, NORTH);
        scene.runUntil(5);
        // It must brake by 28.5 s, and a message takes longer than that.
        crossing.latencyS = () -> 5;
        crossing.join();
        scene.runUntil(26.7);

        broken.breakDown();
        scene.world.loop.runFor(10);

        assertThat(crossing.orders).anyMatch(StopOrder::danger);
        assertThat(operations.status().dangerWarnings()).isPositive();
    }

    @Test
    void aVehicleThatStraysIsStoppedAndPlannedAgainFromWhereItIs() {
        List<TestVehicle> east = scene.stream(3, 3, EAST);
        scene.at(20, () -> east.get(0).stray(-0.4));
        scene.runUntil(21);
        assertThat(east.get(0).orders).as("within the tolerance").isEmpty();
        scene.at(22, () -> east.get(0).stray(-6));

        scene.assertAllEndsWell();

        assertThat(east.get(0).orders).extracting(StopOrder::reason).containsExactly(StopOrder.Reason.OFF_PLAN);
        assertThat(east.get(0).held.plan().trajectory().startsParked()).isTrue();
    }

    @Test
    void aClosedEdgeIsDrivenOnlyByThoseThatCanNoLongerAvoidIt() {
        List<TestVehicle> east = scene.stream(10, 2, EAST);
        scene.at(14, () -> operations.close(edge(MIDDLE)));

        scene.assertAllEndsWell();

        assertThat(east.subList(0, 2)).allMatch(v -> edges(v).contains(MIDDLE));
        assertThat(east.subList(2, 10)).noneMatch(v -> edges(v).contains(MIDDLE));
    }

    @Test
    void whenADestinationClosesOnlyItsTripsWaitAndAreToldWhy() {
        TestVehicle underWay = scene.trip(0, EAST);
        TestVehicle atOrigin = scene.trip(20, EAST);
        List<TestVehicle> others = scene.stream(10, 5, NORTH);
        scene.at(10, () -> operations.close(edge(EAST[1])));

        scene.runUntil(300);

        assertThat(others).allMatch(v -> v.endReason == EndReason.ARRIVED);
        assertThat(underWay.motion
                        .route()
                        .track(underWay.motion.trackAt(300))
                        .edge()
                        .id())
                .isEqualTo("x2y2-x3y2");
        assertThat(atOrigin.motion).isNull();
        assertThat(List.of(underWay, atOrigin))
                .allSatisfy(v -> assertThat(v.waitingFor)
                        .containsExactly("edge x3y2-x4y2 is closed, and no other route is open"));
        operations.open(edge(EAST[1]));
        scene.assertAllEndsWell();
    }

    @Test
    void roadsThatCloseInTurnSendNobodyInCircles() {
        List<TestVehicle> vehicles = scene.stream(10, 4, "x0y1-x1y1", "x3y3-x3y4");
        List<Edge> ways = List.of(edge("x3y2-x3y3"), edge("x2y3-x3y3"));
        for (int turn = 0; turn < 30; turn++) {
            int closing = turn % 2;
            scene.at(20 + 13 * turn, () -> {
                operations.close(ways.get(closing));
                operations.open(ways.get(1 - closing));
            });
        }

        scene.assertAllEndsWell();

        assertThat(vehicles)
                .allSatisfy(v -> assertThat(edges(v)).doesNotHaveDuplicates())
                .anyMatch(v -> v.plansAccepted > 2);
    }

    @Test
    void aVehicleCanChangeItsDestinationOrGiveUpOnTheRoad() {
        List<TestVehicle> east = scene.stream(3, 3, EAST);
        scene.at(20, () -> {
            scene.world.dispatcher.redirect(east.get(0).link(), 1, edge(MIDDLE.replace("x2y2", "x0y2")));
            scene.world.dispatcher.redirect(east.get(1).link(), 1, null);
            scene.world.dispatcher.redirect(east.get(2).link(), 1, edge(NORTH[0]));
        });

        scene.assertAllEndsWell();

        assertThat(edges(east.get(0))).endsWith("x1y2-x0y2");
        assertThat(edges(east.get(1))).endsWith(MIDDLE);
        assertThat(east.get(1).endReason).isEqualTo(EndReason.CANCELLED);
        assertThat(east.get(2).problems).singleElement().asString().contains("no lanes lead");
        assertThat(edges(east.get(2))).endsWith(EAST[1]);
    }

    @Test
    void aVehicleThatRebootsIsRemindedOfItsPlan() {
        TestVehicle vehicle = scene.trip(0, EAST);
        scene.runUntil(10);
        Offer before = vehicle.held;
        vehicle.held = null;

        vehicle.join();

        assertThat(vehicle.held.version()).isEqualTo(before.version());
        assertThat(vehicle.held.plan()).isSameAs(before.plan());
        scene.assertAllEndsWell();
    }

    @Test
    void anOperatorCannotClearAVehicleThatIsDriving() {
        TestVehicle vehicle = scene.trip(0, EAST);
        scene.runUntil(10);

        assertThat(operations.clear(vehicle.id)).isEqualTo(Operations.Clearing.STILL_DRIVING);
        assertThat(operations.clear("nobody")).isEqualTo(Operations.Clearing.UNKNOWN_VEHICLE);
        assertThat(operations.trips("", 9)).singleElement().matches(t -> t.state() == Operations.Condition.DRIVING);
    }

    @Test
    void anAmbulanceGetsThroughSoonerAndTakesNothingThatIsCommitted() {
        double[] arrivalsS = new double[2];
        for (int run = 0; run < 2; run++) {
            Scene busy = new Scene(new Grid(1, 1).build());
            List<TestVehicle> cross = busy.stream(40, 1.9, "x1y0-x1y1", "x1y1-x1y2");
            Itinerary plain = busy.world.itinerary(CAR, 20, "x0y1-x1y1", "x1y1-x2y1");
            TestVehicle ambulance = busy.trip(new Itinerary(CAR, plain.waypoints(), 20, 99, run == 0 ? 1 : 50));
            busy.assertAllEndsWell();
            arrivalsS[run] = ambulance.motion.arrivalS();
            // Those at the intersection by then keep their first plans.
            assertThat(cross.subList(0, 4)).allMatch(v -> v.plansAccepted == 1);
        }

        assertThat(arrivalsS[1]).isLessThan(20 + 27.5).isLessThan(arrivalsS[0] - 0.5);
    }

    @Test
    void aBreakdownOutOfReachStillBlocksItsPlaceWhenWordComesAfterThePlannedArrival() {
        TestVehicle broken = scene.trip(0, EAST);
        scene.runUntil(20);
        broken.answers = false;
        Link lost = broken.link();
        scene.world.dispatcher.disconnect(lost);
        broken.breakDown();
        scene.runUntil(100);
        assertThat(operations.trips("", 9).get(0).state()).isEqualTo(Operations.Condition.SILENT);

        broken.answers = true;
        broken.join();
        TestVehicle next = scene.trip(101, EAST);
        scene.at(300, broken::repair);

        scene.assertAllEndsWell();
        assertThat(edges(next)).doesNotContain(MIDDLE);
    }

    @Test
    void aVehicleThatLeftWithoutHearingItsOrderIsToldOfLaterBreakdownsAsSoonAsItIsBack() {
        TestVehicle far = scene.trip(0, EAST);
        TestVehicle near = scene.trip(8, EAST);
        TestVehicle deaf = scene.world.vehicle(scene.world.itinerary(Vehicle.CAR, 27, EAST));
        scene.at(10, deaf::connect);
        scene.at(11, () -> deaf.answers = false);
        scene.at(24, far::breakDown);
        scene.at(24.5, near::breakDown);
        scene.runUntil(30);

        deaf.answers = true;
        deaf.join();

        assertThat(deaf.orders.get(0).limitsM().get(deaf.offers.get(0).version()))
                .isLessThan(near.motion.trajectory().lastArc().positionM() - 5);
    }

    @Test
    void aVehicleThatWasUnsureWhetherItHadLeftMayStillStayAtItsOrigin() {
        TestVehicle unsure = scene.world
                .vehicle(scene.world.itinerary(Vehicle.CAR, 10, EAST))
                .join();
        long version = unsure.held.version();
        State braking = unsure.motion.trajectory().stateAt(20);

        scene.world.dispatcher.halt(unsure.link(), new HaltReport(1, version, 0, true, braking, 0));
        scene.world.dispatcher.halt(unsure.link(), new HaltReport(2, version, 0, true, null, 0));

        assertThat(operations.blockedPlaces()).isEmpty();
    }
}
