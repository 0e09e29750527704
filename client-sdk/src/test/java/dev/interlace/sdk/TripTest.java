package dev.interlace.sdk;

import static dev.interlace.sdk.Plans.faster;
import static dev.interlace.sdk.Plans.steady;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.interlace.v1.EndReason;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** The protocol on a link that holds. */
class TripTest extends TripFixture {
    @Test
    void drivesFromJoinToArrival() {
        Trip trip = start(request());
        assertThat(client.clock().orElseThrow().errorS()).isZero();
        send(steady(0.02));
        assertThat(trip.setpoint()).isEmpty();
        time.advance(5.02);
        trip.reportPosition(5.02, trip.setpoint().orElseThrow().xM(), 0, 10);
        time.advance(15);
        server.end(EndReason.END_REASON_ARRIVED);
        time.advance(60);

        assertThat(server.heard()).containsExactly("join holding 0", "accept 1", "position 50.0");
        assertThat(events).containsExactly("route [a, b]", "trajectory 1", "end ARRIVED");
        assertThat(roundTrips).hasSize(21).containsOnly(Duration.ZERO);
        assertThat(trip.setpointAt(10)).isPresent();
    }

    @Test
    void tellsANewTrajectoryFromANewRoute() {
        Trip trip = startPlanned();
        send(faster(1));
        send(faster(1).setVersion(5).setReplacesVersion(2).setEdgeIds(1, "c"));

        assertThat(server.heard()).containsExactly("accept 2", "accept 5");
        assertThat(events).containsExactly("trajectory 2", "route [a, c]", "trajectory 5");
        assertThat(trip.setpointAt(16).orElseThrow().speedMps()).isEqualTo(30);
    }

    @Test
    void acceptsARepeatAgainAndIgnoresAnOlderPlan() {
        startPlanned();
        send(faster(1));
        time.advance(12);
        send(faster(1));
        send(steady(1));

        assertThat(server.heard()).containsExactly("accept 2", "accept 2");
        assertThat(events).containsExactly("trajectory 2");
    }

    @Test
    void refusesLateMisplacedAndMalformedPlans() {
        Trip trip = startPlanned();
        send(faster(1).setReplacesVersion(7));
        send(faster(1).setVersion(3).clearArcs());
        time.advance(11.001);
        send(faster(1).setVersion(4));

        assertThat(server.heard())
                .containsExactly(
                        "refuse 2 holding 1 WRONG_VERSION",
                        "refuse 3 holding 1 MALFORMED",
                        "refuse 4 holding 1 TOO_LATE");
        assertThat(events).containsExactly("problem");
        assertThat(trip.plan().orElseThrow().version()).isEqualTo(1);
    }

    @Test
    void aPlanRefusedOnAPoorClockStaysRefusedOnAGoodOne() {
        server.replyDelayNanos = 400_000_000;
        start(request(Vehicle.builder().clockToleranceS(0.5).build()));
        time.advance(1.2);
        server.replyDelayNanos = 0;
        // The server read 0.4 at the end of the round trip, so the estimate is 1.4 +- 0.2, and 1.5 may have passed.
        send(steady(1.5));
        assertThat(client.clock().orElseThrow().errorS()).isZero();
        send(steady(1.5));
        send(steady(1.5).setVersion(2));

        assertThat(server.heard())
                .containsExactly(
                        "join holding 0", "refuse 1 holding 0 TOO_LATE", "refuse 1 holding 0 TOO_LATE", "accept 2");
    }

    @Test
    void passesOnWhyTheServerRefusesATrip() {
        start(request());
        server.end(EndReason.END_REASON_NO_ROUTE);
        time.advance(60);

        assertThat(events).containsExactly("end NO_ROUTE");
        assertThat(server.streams).hasSize(1);
    }

    @Test
    void cancelsBeforeDepartureAndTakesNoMorePlans() {
        Trip trip = startPlanned();
        time.advance(0.5);

        assertThat(trip.cancel()).isTrue();
        assertThat(trip.setpointAt(2)).isEmpty();
        send(faster(1));
        server.end(EndReason.END_REASON_CANCELLED);
        time.advance(0);
        assertThat(server.heard()).containsExactly("cancel at 0.5", "refuse 2 holding 1 CANCELLED");
        assertThat(events).containsExactly("end CANCELLED");
    }

    @Test
    void cannotCancelOnTheRoad() {
        Trip trip = startPlanned();
        time.advance(2);

        assertThat(trip.cancel()).isFalse();
        time.advance(0);
        assertThat(trip.setpoint()).isPresent();
        assertThat(server.heard()).isEmpty();
    }

    @Test
    void keepsOnlyTheNewestReportWhileTheLinkIsBusy() {
        server.readsAll = false;
        Trip trip = start(request());
        trip.reportPosition(0, 1, 0, 0);
        trip.reportPosition(0, 2, 0, 0);
        time.advance(0);
        server.streams.get(0).request(10);
        time.advance(0);

        assertThat(server.heard()).containsExactly("join holding 0", "position 2.0");
    }

    @Test
    void survivesAListenerThatThrows() {
        client.startTrip(request().build(), new TripListener() {
            @Override
            public void onRouteChange(Plan plan) {
                throw new IllegalStateException("a fault planted by the test");
            }

            @Override
            public void onTrajectoryUpdate(Plan plan) {
                events.add("trajectory " + plan.version());
            }
        });
        time.advance(0);
        send(steady(1));
        send(faster(1));

        assertThat(events).containsExactly("trajectory 1", "trajectory 2");
        assertThat(server.streams).hasSize(1);
    }

    @Test
    void closingCancelsATripThatHasNotLeft() {
        Trip trip = startPlanned();
        client.close();
        time.advance(5);

        assertThat(server.heard()).containsExactly("cancel at 0.0");
        assertThat(events).containsExactly("end CLIENT_CLOSED");
        assertThat(trip.setpoint()).isEmpty();
        assertThatIllegalStateException().isThrownBy(() -> start(request())).withMessageContaining("closed");
    }

    @Test
    void closingLeavesAVehicleOnTheRoadItsPlan() {
        Trip trip = startPlanned();
        time.advance(2);
        client.close();
        time.advance(4);

        assertThat(trip.setpoint().orElseThrow().xM()).isEqualTo(50);
    }

    @Test
    void aClockExchangeWithNoAnswerFails() {
        server.silent = true;
        CompletableFuture<ServerClock> clock = client.synchronizeClock();
        time.advance(4);

        assertThat(clock).isCompletedExceptionally();
    }

    @Test
    void namesWhatIsWrongWithAnArgument() {
        assertThatIllegalStateException()
                .isThrownBy(() -> TripRequest.builder("car", Plans.CAR)
                        .origin(Place.edge("a"))
                        .build())
                .withMessage("the trip of car has no destination");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> start(request()).reportPosition(0, Double.NaN, 0, 0))
                .withMessageContaining("must be finite");
    }
}
