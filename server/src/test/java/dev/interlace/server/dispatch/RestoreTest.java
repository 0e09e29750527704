package dev.interlace.server.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.interlace.server.dispatch.link.HaltReport;
import dev.interlace.server.dispatch.persistence.Journal;
import dev.interlace.server.dispatch.persistence.PlanningOutcome;
import dev.interlace.server.dispatch.persistence.SavedTrip;
import dev.interlace.server.routing.RoutingSettings;
import dev.interlace.server.testing.Roads;
import dev.interlace.server.testing.TestVehicle;
import dev.interlace.server.testing.World;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RestoreTest {
    private final World before = new World(Roads.cross());

    private PlanningOutcome state() {
        return new PlanningOutcome(before.dispatcher.trips(), List.of(), List.of(), List.of(), 1);
    }

    /** The plan ends at about 40 s. */
    @ParameterizedTest
    @ValueSource(doubles = {45, 5000})
    void aVehicleWhoseAcceptWasLostCanStillReportABreakdownAfterItsPlannedArrival(double restartS) {
        TestVehicle silent = before.vehicle(before.itinerary(Roads.CAR, 0, "east"));
        silent.answers = false;
        silent.join();
        World after = new World(before.network);
        after.loop.runUntil(restartS);
        after.dispatcher.restore(state(), 0);
        after.loop.runFor(5);

        TestVehicle back = after.vehicle(silent.itinerary);
        back.held = silent.lastOffer();
        back.join();
        var braking = back.held.plan().trajectory().stateAt(20);
        after.dispatcher.halt(back.link(), new HaltReport(1, back.held.version(), 0, true, braking, 0));

        assertThat(after.dispatcher.operations().blockedPlaces())
                .extracting(Operations.BlockedPlace::state)
                .containsExactly(Operations.Condition.BROKEN);
    }

    @Test
    void whatWasHeldBackNeverLeavesWithoutItsStateAfterAFailureOnTheWayToTheJournal() {
        List<PlanningOutcome> appended = new ArrayList<>();
        Journal failingOnce = new Journal() {
            private boolean failed;

            @Override
            public void append(PlanningOutcome outcome, List<Runnable> onceStored) {
                if (!failed) {
                    failed = true;
                    throw new IllegalStateException("planted");
                }
                appended.add(outcome);
            }

            @Override
            public double delayS() {
                return 0;
            }

            @Override
            public Optional<String> shortage() {
                return Optional.empty();
            }
        };
        World world = new World(Roads.cross(), RoutingSettings.DEFAULT, failingOnce);
        TestVehicle vehicle = world.vehicle(world.itinerary(Roads.CAR, 0, "east"));
        vehicle.answers = false;
        vehicle.connect();
        assertThatThrownBy(() -> world.loop.runFor(0)).hasMessage("planted");
        world.loop.runFor(0);

        assertThat(appended.get(0).trips()).extracting(SavedTrip::vehicleId).containsExactly("v0");
    }
}
