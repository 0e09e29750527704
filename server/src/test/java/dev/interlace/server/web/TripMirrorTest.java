package dev.interlace.server.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.interlace.server.dispatch.persistence.PlanningOutcome;
import dev.interlace.server.dispatch.persistence.SavedTrip;
import dev.interlace.server.ground.Ground;
import dev.interlace.server.maps.Grid;
import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Route;
import dev.interlace.server.testing.TestVehicle;
import dev.interlace.server.testing.World;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TripMirrorTest {
    private final World world = new World(new Grid(3, 3).build());
    private final List<PlanningOutcome> stored = new ArrayList<>();
    private final TripMirror mirror = mirror(PlanningOutcome.NOTHING);

    private TripMirror mirror(PlanningOutcome inherited) {
        return new TripMirror(new ListJournal(stored), inherited, new Ground(world.network), world.loop);
    }

    private TestVehicle join(String... edgeIds) {
        TestVehicle vehicle = world.vehicle(world.itinerary(Vehicle.CAR, world.loop.nowS(), edgeIds))
                .join();
        runFor(0);
        return vehicle;
    }

    /** Lets time pass, and then commits as dispatch would. */
    private void runFor(double durationS) {
        world.loop.runFor(durationS);
        List<SavedTrip> trips = world.dispatcher.trips();
        List<String> ended = new ArrayList<>(
                mirror.trips().stream().map(ShownTrip::vehicleId).toList());
        trips.forEach(trip -> ended.remove(trip.vehicleId()));
        mirror.append(
                new PlanningOutcome(trips, ended, world.dispatcher.operations().closedEdges(), List.of(), 0),
                List.of());
    }

    private ShownTrip shown(TestVehicle vehicle) {
        return mirror.trip(vehicle.id).orElseThrow();
    }

    private ShownPlan shownPlan(TestVehicle vehicle) {
        return shown(vehicle).shownPlan().orElseThrow();
    }

    @Test
    void theDelayIsWhatTheVehicleWasTold() {
        TestVehicle first = join("x0y1-x1y1", "x1y1-x2y1");
        TestVehicle crossing = join("x1y0-x1y1", "x1y1-x1y2");
        double totalS = 0;

        for (TestVehicle vehicle : List.of(first, crossing)) {
            double toldS = vehicle.held.plan().arrivalS() - vehicle.held.freeFlowS();
            assertThat(shownPlan(vehicle).delayS(0)).isCloseTo(toldS, within(1e-9));
            totalS += toldS;
        }
        assertThat(totalS).isGreaterThan(0.5);
    }

    @Test
    void aDiversionIsKeptUntilTheTripEnds() {
        TestVehicle vehicle = join("x0y1-x1y1", "x3y1-x4y1");
        Route straight = vehicle.held.plan().route();
        Edge closed = world.network.edge("x2y1-x3y1").orElseThrow();
        runFor(5);

        world.dispatcher.operations().close(closed);
        runFor(1);

        assertThat(mirror.closedEdges()).containsExactly(closed);
        assertThat(shown(vehicle).past.changes()).singleElement().satisfies(change -> {
            assertThat(change.from()).isEqualTo(straight);
            assertThat(change.to().edges()).doesNotContain(closed);
            // Two blocks more, of 200 m at 13.89 m/s, less the corners that it cuts.
            assertThat(change.laterS()).isBetween(27.0, 28.8);
        });

        runFor(200);

        assertThat(mirror.trips()).isEmpty();
        assertThat(mirror.arrivals()).isOne();
        assertThat(mirror.reroutes()).isOne();
    }

    @Test
    void aBrokenVehicleKeepsItsPastGathersDelayAndIsNoArrivalWhenTowed() {
        TestVehicle vehicle = join("x0y1-x1y1", "x3y1-x4y1");
        double departureS = vehicle.held.plan().departureS();
        runFor(5);
        vehicle.breakDown();
        runFor(0.1);
        runFor(10);

        assertThat(shownPlan(vehicle).trajectory().startsParked()).isTrue();
        assertThat(shown(vehicle).past.arcs().get(0).timeS()).isEqualTo(departureS);
        assertThat(shownPlan(vehicle).delayS(40) - shownPlan(vehicle).delayS(20))
                .isCloseTo(20, within(1e-9));
        assertThat(shownPlan(vehicle).lostOnEdgeS(40) - shownPlan(vehicle).lostOnEdgeS(20))
                .isCloseTo(20, within(1e-9));

        vehicle.tow();
        runFor(1);

        assertThat(mirror.trips()).isEmpty();
        assertThat(mirror.arrivals()).isZero();
    }

    @Test
    void aNewPlannerShowsWhatItInherits() {
        TestVehicle vehicle = join("x0y1-x1y1", "x1y1-x2y1");

        TripMirror next = mirror(stored.get(stored.size() - 1));

        assertThat(next.trip(vehicle.id).flatMap(ShownTrip::shownPlan).map(ShownPlan::route))
                .contains(vehicle.held.plan().route());
    }

    @Test
    void aPastIsBounded() {
        List<Route> routes = List.of(
                shownPlan(join("x0y1-x1y1", "x1y1-x2y1")).route(),
                shownPlan(join("x0y1-x1y1", "x1y1-x1y2")).route());
        PlanHistory past = PlanHistory.NONE;
        SavedTrip.Motion old = null;

        for (int timeS = 0; timeS <= 1000; timeS++) {
            var next = new SavedTrip.Motion(
                    routes.get(timeS % 2), List.of(new Arc(timeS, 0, 0, 0, 0)), 2000, List.of(), 0);
            past = past.after(old, next, timeS);
            old = next;
        }

        assertThat(past.changeCount()).isEqualTo(1000);
        assertThat(past.changes()).hasSize(PlanHistory.MAX_CHANGES);
        assertThat(past.changes().get(PlanHistory.MAX_CHANGES - 1).timeS()).isEqualTo(1000);
        assertThat(past.arcs()).hasSize(PlanHistory.MAX_ARCS);
    }
}
