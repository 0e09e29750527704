package dev.interlace.server.dispatch;

import static dev.interlace.server.testing.Roads.CAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.hash.HashCode;
import dev.interlace.server.coordination.Stopping;
import dev.interlace.server.dispatch.handover.Handovers;
import dev.interlace.server.dispatch.incident.Incidents;
import dev.interlace.server.dispatch.incident.StopOrders;
import dev.interlace.server.dispatch.incident.StopPropagation;
import dev.interlace.server.dispatch.link.HaltReport;
import dev.interlace.server.dispatch.link.Link;
import dev.interlace.server.dispatch.link.StopOrder;
import dev.interlace.server.dispatch.persistence.Commits;
import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.dispatch.trip.ActiveTrips;
import dev.interlace.server.dispatch.trip.Effects;
import dev.interlace.server.dispatch.trip.OpenOrder;
import dev.interlace.server.dispatch.trip.Separation;
import dev.interlace.server.dispatch.trip.TripState;
import dev.interlace.server.motion.State;
import dev.interlace.server.routing.Change;
import dev.interlace.server.routing.Move;
import dev.interlace.server.testing.Roads;
import dev.interlace.server.testing.World;
import dev.interlace.server.timetable.Plan;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The state machine of docs/architecture.md, with the timetable that each transition leaves. */
class TripStatesTest {
    private final World world = new World(Roads.cross());
    private final Effects effects = new Effects();
    private final ActiveTrips trips =
            new ActiveTrips(world.router, world.timetable, world.loop, effects, Separation.TIMED);
    private final Commits commits = new Commits(trips, world.router.closures(), world.loop, null);
    private final Handovers handovers = new Handovers(trips, world.timetable, commits, world.loop);
    private final StopOrders orders = new StopOrders(commits, world.loop);
    private final Incidents incidents = new Incidents(
            trips,
            orders,
            new StopPropagation(trips, world.timetable, orders, handovers, world.loop),
            handovers,
            world.loop);
    private final Link link = world.vehicle(world.itinerary(CAR, 0, "east")).unjoinedLink();
    private final ActiveTrip trip = trips.add(
            "a",
            HashCode.fromInt(1),
            world.router.register(world.itinerary(CAR, 0, "east")).orElseThrow());

    /** It has accepted version 1, and is 10 s along a straight road at 10 m/s. */
    private void drive() {
        trips.connect(trip, link, 0);
        handovers.begin(world.router.admit(trip.routed(), 0, 0, false), 0);
        handovers.onAccept(trip, 1);
        world.loop.runUntil(10);
    }

    /** Version 2 is the same motion again. */
    private Plan offerAnother() {
        Plan again = trip.plan().with(trip.plan().trajectory());
        handovers.begin(new Change(List.of(new Move(trip.routed(), again, 11)), 0), 10);
        return again;
    }

    private void halt(long number, long version, boolean broken, State braking) {
        incidents.onHalt(trip, new HaltReport(number, version, 0, broken, braking, 0));
    }

    private State onPlan() {
        return trip.plan().trajectory().stateAt(world.loop.nowS());
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void aBreakdownWithAPlanInFlightLeavesOnlyTheBrakingOfThePlanThatTheVehicleHeld(long heldVersion) {
        drive();
        offerAnother();
        assertThat(trip.live().versions()).containsExactly(1L, 2L);
        assertThat(world.timetable.planCount()).isEqualTo(2);

        halt(1, heldVersion, true, onPlan());

        assertThat(trip.state()).isInstanceOf(TripState.BrokenDown.class);
        assertThat(trip.live().versions()).containsExactly(heldVersion);
        assertThat(trip.live().isCertain()).isTrue();
        assertThat(world.timetable.planCount()).isOne();
        assertThat(world.timetable.holdingCount()).isOne();
    }

    @Test
    void aVehicleThatBrokeDownOffItsPlanIsOffPlanAfterARepairUntilItStands() {
        drive();
        State astray = new State(10, onPlan().positionM() - 3, 10);
        halt(1, 1, true, astray);
        halt(2, 1, false, astray);
        assertThat(trip.state()).isInstanceOf(TripState.OffPlan.class);

        trip.parkIfStanding(Math.nextDown(trip.plan().standsS()));
        assertThat(trip.state()).isInstanceOf(TripState.OffPlan.class);

        trip.parkIfStanding(trip.plan().standsS());
        assertThat(trip.state()).isEqualTo(new TripState.Held(trip.plan(), true));
        assertThat(world.timetable.planCount()).isOne();
    }

    @Test
    void aVehicleThatHasHaltedOnTheRoadCannotSayThatItIsAtItsOrigin() {
        drive();
        halt(1, 1, false, onPlan());
        halt(2, 1, false, null);

        assertThat(trip.state()).isInstanceOf(TripState.Held.class);
        assertThat(world.timetable.holdingCount()).isOne();
    }

    @Test
    void aHaltOnTheRoadTakesBackAnArrival() {
        drive();
        trip.arrive();
        halt(1, 1, true, onPlan());

        assertThat(trip.state()).isEqualTo(new TripState.BrokenDown(new TripState.Held(trip.plan(), true)));
    }

    @Test
    void aVehicleThatHasArrivedIsNotPlannedAgainFromItsOrigin() {
        drive();
        trip.arrive();
        halt(1, 1, false, null);

        assertThat(trip.state()).isInstanceOf(TripState.Arrived.class);
    }

    @Test
    void anOrderThatChangesTwiceInOneTaskIsOneMessage() {
        drive();
        effects.takeMessages(message -> {});
        orders.keepAtOrigin(trip, StopOrder.Reason.CLOSED, "first");
        orders.keepAtOrigin(trip, StopOrder.Reason.BLOCKED, "second");

        List<Runnable> messages = new ArrayList<>();
        effects.issueOrders();
        effects.takeMessages(messages::add);

        assertThat(messages).hasSize(1);
        assertThat(trip.live().order().number()).isOne();
    }

    @Test
    void theEndReleasesEverythingAndAllowsNoFurtherTransition() {
        drive();
        Plan offered = offerAnother();
        OpenOrder order = OpenOrder.because(StopOrder.Reason.BLOCKED, "a test");
        trip.orderToStop(order.withCut(2, new OpenOrder.Brakes(150, Stopping.ORDERED.before(offered, 150, 10))));
        assertThat(world.timetable.planCount()).isEqualTo(3);

        trips.end(trip);

        assertThat(world.timetable.planCount()).isZero();
        assertThatThrownBy(() -> trip.orderToStop(order)).hasMessage("the trip has ended");
    }

    @Test
    void aTaskIsSettledEvenIfItFailsAndCannotStartAnother() {
        List<String> log = new ArrayList<>();
        SettlingLoop tasks = new SettlingLoop(world.loop, () -> log.add("settled"));

        assertThatThrownBy(() -> tasks.run(() -> tasks.run(() -> log.add("inner"))))
                .hasMessageContaining("inside one of its own tasks");
        tasks.run(() -> log.add("next"));

        assertThat(log).containsExactly("settled", "next", "settled");
    }
}
