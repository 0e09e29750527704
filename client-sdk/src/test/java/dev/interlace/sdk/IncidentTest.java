package dev.interlace.sdk;

import static dev.interlace.sdk.Plans.faster;
import static dev.interlace.sdk.Plans.resuming;
import static dev.interlace.sdk.Plans.standing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.interlace.v1.EndReason;
import org.junit.jupiter.api.Test;

/** Breakdowns, tows and changes of mind. The car breaks down at 5 s and 40 m, and stands at 50 m from 7 s. */
class IncidentTest extends TripFixture {
    private Trip brokenDown() {
        Trip trip = startPlanned();
        time.advance(5);
        trip.breakDown();
        time.advance(3);
        server.heard();
        events.clear();
        return trip;
    }

    @Test
    void aBreakdownBrakesBeforeTheSchedulerRuns() {
        Trip trip = startPlanned();
        time.advance(5);
        trip.breakDown();
        assertThat(trip.setpoint().orElseThrow().accelerationMps2()).isEqualTo(-5);
        time.advance(1);
        trip.breakDown();
        time.advance(0);

        assertThat(server.heard()).containsExactly("halt 1 holding 1 order 0 broken: 5.00 s 40.00 m 10.00 m/s");
        assertThat(events).containsExactly("trajectory 1");
    }

    @Test
    void takesNoPlanUntilRepairedAndThenKeepsItsPast() {
        Trip trip = brokenDown();
        send(resuming(10));
        trip.repaired();
        time.advance(0);
        send(resuming(10).setVersion(3).setHaltNumber(2));

        assertThat(server.heard())
                .containsExactly(
                        "refuse 2 holding 1 NOT_READY",
                        "halt 2 holding 1 order 0: 5.00 s 40.00 m 10.00 m/s",
                        "accept 3");
        Plan plan = trip.plan().orElseThrow();
        assertThat(plan.arcs()).extracting(Arc::startTimeS).containsExactly(1.0, 5.0, 7.0, 10.0);
        assertThat(plan.arcs()).extracting(Arc::durationS).containsExactly(4.0, 2.0, 3.0, 10.0);
        assertThat(positionM(trip, 6)).isEqualTo(47.5);
        assertThat(positionM(trip, 12)).isEqualTo(56);
    }

    @Test
    void takesAHoldingPlanThatStandsAndRefusesOneThatMoves() {
        Trip trip = brokenDown();
        trip.repaired();
        time.advance(0);
        send(standing(9, 50).setHaltNumber(2).setArcs(0, Plans.arc(9, 50, 0, 1, 0)));
        send(standing(9, 50).setHaltNumber(2).setVersion(3));

        assertThat(server.heard()).endsWith("refuse 2 holding 1 MALFORMED", "accept 3");
        assertThat(positionM(trip, 1e6)).isEqualTo(50);
        assertThat(trip.plan().orElseThrow().departureTimeS()).isEqualTo(1);
    }

    @Test
    void aBreakdownBeforeAnyPlanFollowsTheJoin() {
        Trip trip = client.startTrip(request().build(), this);
        trip.repaired();
        trip.breakDown();
        time.advance(0);

        assertThat(server.heard()).containsExactly("join holding 0", "halt 1 holding 0 order 0 broken: off road");
    }

    @Test
    void aClearedVehicleHasNoMoreSetpoints() {
        Trip trip = brokenDown();
        end(EndReason.END_REASON_CLEARED);

        assertThat(events).containsExactly("end CLEARED");
        assertThat(positionM(trip, 8)).isEqualTo(50);
        assertThat(trip.setpointAt(8.001)).isEmpty();
    }

    @Test
    void aHeldVehicleThatTheServerHasLostEndsAtOnceAndStands() {
        Trip trip = brokenDown();
        end(EndReason.END_REASON_UNKNOWN_TRIP);

        assertThat(events).containsExactly("end UNKNOWN_TRIP");
        assertThat(positionM(trip, 100)).isEqualTo(50);
    }

    @Test
    void aHeldVehicleHasNotArrivedWhateverTheServerThinks() {
        brokenDown();
        end(EndReason.END_REASON_ARRIVED);

        assertThat(events).containsExactly("end UNKNOWN_TRIP");
    }

    @Test
    void aBreakdownEndsATripThatIsDrivenAlone() {
        Trip trip = startPlanned();
        time.advance(5);
        end(EndReason.END_REASON_UNKNOWN_TRIP);
        trip.breakDown();
        time.advance(0);

        assertThat(events).containsExactly("problem", "trajectory 1", "end UNKNOWN_TRIP");
    }

    @Test
    void abandoningBeforeDepartureCancels() {
        startPlanned().abandon();
        time.advance(0);

        assertThat(server.heard()).containsExactly("cancel at 0.0");
    }

    @Test
    void abandoningOnTheRoadDrivesToTheEndOfTheNewPlan() {
        Trip trip = startPlanned();
        time.advance(5);
        trip.abandon();
        time.advance(0);
        send(faster(1));
        time.advance(11);
        end(EndReason.END_REASON_CANCELLED);

        assertThat(server.heard()).containsExactly("redirect 1 to ''", "accept 2");
        assertThat(events).containsExactly("trajectory 2", "end CANCELLED");
        assertThat(positionM(trip, 16)).isEqualTo(200);
    }

    @Test
    void anEmptyDestinationIsNotTakenForAbandoning() {
        Trip trip = startPlanned();

        assertThatIllegalArgumentException()
                .isThrownBy(() -> trip.changeDestination(Place.edge("")))
                .withMessageContaining("empty");
    }
}
