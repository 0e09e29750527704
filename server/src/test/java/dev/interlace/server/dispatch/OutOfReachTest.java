package dev.interlace.server.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.server.dispatch.link.EndReason;
import dev.interlace.server.dispatch.link.Link;
import dev.interlace.server.dispatch.persistence.PlanningOutcome;
import dev.interlace.server.dispatch.persistence.SavedTrip;
import dev.interlace.server.maps.Grid;
import dev.interlace.server.testing.Bodies;
import dev.interlace.server.testing.Scene;
import dev.interlace.server.testing.TestVehicle;
import dev.interlace.server.testing.World;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Vehicles that the server cannot reach, on a grid with 200 m blocks, which a car drives in 14.4 s each. */
class OutOfReachTest {
    private static final String[] EAST = {"x0y1-x1y1", "x3y1-x4y1"};

    private final Scene scene = new Scene(new Grid(3, 1).build());
    private final Operations operations = scene.world.dispatcher.operations();

    private void cutOffAt(double timeS, TestVehicle vehicle) {
        scene.at(timeS, vehicle::loseLink);
    }

    private List<Operations.Condition> conditions(Operations of) {
        return of.trips("", 10).stream().map(Operations.TripView::state).toList();
    }

    @Test
    void theWayOfASilentVehicleIsBlockedFromWhereItWasLastHeardUntilItIsCleared() {
        cutOffAt(20, scene.trip(0, EAST));
        scene.runUntil(39.9);
        assertThat(conditions(operations)).containsExactly(Operations.Condition.DRIVING);

        TestVehicle crossingBehind = scene.trip(1000, "x1y0-x1y1", "x1y1-x1y2");
        TestVehicle crossingAhead = scene.trip(1000, "x3y0-x3y1", "x3y1-x3y2");
        scene.runUntil(1100);

        assertThat(crossingBehind.endReason).isEqualTo(EndReason.ARRIVED);
        assertThat(crossingAhead.waitingFor).singleElement().asString().contains("vehicle v0 is silent");
        assertThat(operations.clearSilent()).isOne();
        scene.runUntil(1200);
        assertThat(crossingAhead.endReason).isEqualTo(EndReason.ARRIVED);
        assertThat(scene.world.timetable.planCount()).isZero();
    }

    @Test
    void itIsFreeAgainOnceTheVehicleIsBackAndSaysWhereItIs() {
        TestVehicle silent = scene.trip(0, EAST);
        cutOffAt(5, silent);
        scene.at(30, silent::connect);
        scene.runUntil(31);
        assertThat(conditions(operations)).containsExactly(Operations.Condition.SILENT);
        assertThat(operations.clearSilent()).isZero();

        silent.stray(0);

        assertThat(conditions(operations)).containsExactly(Operations.Condition.DRIVING);
        assertThat(scene.world.timetable.planCount()).isOne();
    }

    @Test
    void aBrokenDownVehicleThatIsSwitchedOffIsNotClearedWithTheSilentOnes() {
        TestVehicle broken = scene.trip(0, EAST);
        scene.at(10, broken::breakDown);
        cutOffAt(11, broken);
        scene.runUntil(60);

        assertThat(operations.clearSilent()).isZero();
        assertThat(conditions(operations)).containsExactly(Operations.Condition.BROKEN);
    }

    @Test
    void aStreamThatTheVehicleHasLeftCannotTakeItsTripBack() {
        TestVehicle vehicle = scene.trip(0, EAST);
        scene.at(8, () -> vehicle.connect(OptionalDouble.of(7.9)));
        scene.runUntil(9);
        Link current = vehicle.link();
        vehicle.answers = false;

        vehicle.connect(OptionalDouble.of(5));
        vehicle.breakDown();
        scene.runUntil(10);
        assertThat(conditions(operations)).containsExactly(Operations.Condition.DRIVING);

        scene.world.dispatcher.removed(current);
        assertThat(conditions(operations)).isEmpty();
    }

    @Test
    void norCanItStartATripAgainThatHasEnded() {
        TestVehicle vehicle = scene.trip(0, EAST);
        scene.at(8, () -> vehicle.connect(OptionalDouble.of(7.9)));
        scene.runUntil(100);
        vehicle.held = null;
        vehicle.answers = false;

        vehicle.connect(OptionalDouble.of(0));
        scene.runUntil(101);

        assertThat(conditions(operations)).isEmpty();
    }

    @Test
    void aJoinFromBeforeARestartDoesNotCount() {
        TestVehicle before = scene.trip(0, EAST);
        scene.runUntil(5);
        World after = new World(scene.world.network);
        after.loop.runUntil(7);
        after.dispatcher.restore(
                new PlanningOutcome(scene.world.dispatcher.trips(), List.of(), List.of(), List.of(), 3), 5);
        TestVehicle vehicle = after.vehicle(before.itinerary);
        vehicle.answers = false;

        vehicle.connect(OptionalDouble.of(4.9));
        after.loop.runFor(0);
        assertThat(vehicle.aborts).isOne();
        assertThat(vehicle.held).isNull();

        vehicle.connect(OptionalDouble.of(7));
        after.loop.runFor(0);
        assertThat(vehicle.held.version()).isEqualTo(before.held.version());
    }

    @Test
    void thePlaceOfAVehicleThatHasStrayedIsBookedAfterARestart() {
        TestVehicle strayed = scene.trip(0, EAST);
        scene.at(10, () -> strayed.stray(-5));
        scene.runUntil(10.5);
        List<SavedTrip> saved = scene.world.dispatcher.trips();

        World after = new World(scene.world.network);
        after.loop.runUntil(11);
        after.dispatcher.restore(new PlanningOutcome(saved, List.of(), List.of(), List.of(), 3), 10.5);

        assertThat(after.dispatcher.trips().get(0).strayed())
                .isNotNull()
                .isEqualTo(saved.get(0).strayed());
        assertThat(after.timetable.planCount()).isEqualTo(scene.world.timetable.planCount());
    }

    @Test
    void silenceIsKeptAcrossARestartAndTheServersOwnAbsenceIsNone() {
        cutOffAt(20, scene.trip(0, EAST));
        scene.trip(20, "x1y0-x1y1", "x1y1-x1y2");
        scene.trip(300, "x1y2-x1y1", "x1y1-x1y0").connect();
        scene.runUntil(42);
        World after = new World(scene.world.network);
        after.loop.runUntil(305);

        after.dispatcher.restore(
                new PlanningOutcome(scene.world.dispatcher.trips(), List.of(), List.of(), List.of(), 3), 42);

        after.loop.runUntil(324);
        assertThat(conditions(after.dispatcher.operations()))
                .containsExactly(
                        Operations.Condition.SILENT, Operations.Condition.OVERDUE, Operations.Condition.DRIVING);
        after.loop.runUntil(327);
        assertThat(conditions(after.dispatcher.operations()))
                .as("the second has arrived while the server was away")
                .containsExactly(
                        Operations.Condition.SILENT, Operations.Condition.OVERDUE, Operations.Condition.SILENT);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anOrderThatWasNeverHeardIsWithdrawnOnceItsCauseHasGone(boolean serverKnowsOfOutage) {
        TestVehicle ahead = scene.trip(0, EAST);
        TestVehicle behind = scene.trip(12, EAST);
        scene.at(19, serverKnowsOfOutage ? behind::loseLink : () -> behind.answers = false);
        scene.at(20, ahead::breakDown);
        scene.at(25, ahead::tow);
        scene.at(36, () -> {
            behind.answers = true;
            behind.connect();
        });

        scene.assertAllEndsWell();

        assertThat(behind.orders).isEmpty();
    }

    @Test
    void itIsGivenOnReconnectingIfItsCauseIsStillThere() {
        TestVehicle ahead = scene.trip(0, EAST);
        TestVehicle behind = scene.trip(12, EAST);
        cutOffAt(19, behind);
        scene.at(20, ahead::breakDown);
        scene.at(26, behind::connect);
        scene.at(60, ahead::repair);

        scene.assertAllEndsWell();

        assertThat(behind.orders).hasSize(1);
    }

    /** The second car must stop near a crossing, which one that is out of reach is going to use. */
    @Test
    void aVehicleIsNotStoppedInThePathOfOneThatIsOutOfReach() {
        int stopsBeforeCrossing = 0;
        for (double breakdownS = 12.6; breakdownS < 14.6; breakdownS += 0.1) {
            Scene each = new Scene(scene.world.network);
            TestVehicle ahead = each.trip(0, EAST);
            TestVehicle stopping = each.trip(2, EAST);
            TestVehicle crossing = each.trip(8, "x1y0-x1y1", "x1y1-x1y2");
            each.at(11, crossing::loseLink);
            each.at(breakdownS, ahead::breakDown);
            each.runUntil(25);

            assertThat(Bodies.collisions(List.of(
                            stopping.motion.with(stopping.motion.trajectory().until(30)), crossing.motion)))
                    .as("at %s s", breakdownS)
                    .isEmpty();
            stopsBeforeCrossing += stopping.state().positionM() < 200 ? 1 : 0;
        }
        assertThat(stopsBeforeCrossing).isPositive();
    }
}
