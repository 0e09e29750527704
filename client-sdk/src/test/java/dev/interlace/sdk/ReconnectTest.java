package dev.interlace.sdk;

import static dev.interlace.sdk.Plans.faster;
import static dev.interlace.sdk.Plans.steady;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.interlace.v1.DriveResponse;
import dev.interlace.v1.EndReason;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Broken links, and servers that die or start afresh. */
class ReconnectTest extends TripFixture {
    @Test
    void resumesWithTheSameSecretAndTheVersionHeld() {
        startPlanned();
        server.breakStream();
        time.advance(0.1);
        send(faster(1));

        assertThat(server.heard()).containsExactly("join holding 1", "accept 2");
        assertThat(server.joins.get(1).getTripSecret())
                .hasSize(16)
                .isEqualTo(server.joins.get(0).getTripSecret());
        assertThat(events).containsExactly("lost", "restored", "trajectory 2");
    }

    @Test
    void isBackWithinASecondAfterALongOutage() {
        server.down = true;
        start(request());
        time.advance(600);
        server.down = false;
        time.advance(1);

        assertThat(events).containsExactly("lost", "restored");
        assertThat(server.heard()).containsExactly("join holding 0");
        // Waits of 0.4 to 0.8 s.
        assertThat(server.streams.size()).isBetween(750, 1500);
    }

    @Test
    void replacesASilentStreamAndIgnoresTheOldOne() {
        Trip trip = startPlanned();
        server.silent = true;
        time.advance(4); // A ping at 1 s, and 3 s until it is given up.
        server.endSilence();
        server.streams
                .get(0)
                .onNext(DriveResponse.newBuilder().setPlan(faster(1)).build());
        time.advance(0.75);

        assertThat(events).containsExactly("lost", "restored");
        assertThat(server.streams.get(0).isCancelled()).isTrue();
        assertThat(trip.plan().orElseThrow().version()).isEqualTo(1);
    }

    @Test
    void isBackWithinTwoSecondsAfterASilentOutageOfAnyLengthAndPhase() {
        server.replyDelayNanos = 240_000_000;
        start(request(Vehicle.builder().clockToleranceS(0.5).build()));
        time.advance(1);
        for (double lengthS : new double[] {0, 0.1, 0.7, 1, 1.8, 2.9, 3.1, 4, 7.3, 600}) {
            for (int phase = 0; phase < 25; phase++) {
                time.advance(0.05 * phase);
                server.heard();
                events.clear();
                server.silent = true;
                time.advance(lengthS);
                server.endSilence();
                // At worst a reply is on its way for 0.24 s; then come 1 s of pause, 0.75 s of patience and 0.24 s.
                time.advance(lengthS < 0.24 ? 2.24 - lengthS : 2);

                assertThat(server.heard()).as("after %s s", lengthS).containsExactly("join holding 0");
                assertThat(events).containsExactly("lost", "restored");
            }
        }
    }

    @Test
    void keepsAStreamThatIsOnlySlow() {
        startPlanned();
        server.replyDelayNanos = 2_500_000_000L;
        time.advance(15);

        assertThat(events).isEmpty();
        assertThat(server.heard()).isEmpty();
        assertThat(server.streams.get(0).isCancelled()).isFalse();
        // Three were tried beside the first slow reply, 0.75 s apart. After that the client expects the delay.
        assertThat(server.streams).hasSize(4);
    }

    @Test
    void repeatsTheHaltAndTheRedirectAfterJoin() {
        Trip trip = startPlanned();
        time.advance(5);
        server.down = true;
        server.breakStream();
        time.advance(0);
        trip.changeDestination(Place.edge("c"));
        trip.changeDestination(Place.edge("d"));
        trip.breakDown();
        trip.repaired();
        server.down = false;
        time.advance(1);
        assertThat(server.heard())
                .containsExactly(
                        "join holding 1", "halt 2 holding 1 order 0: 5.00 s 40.00 m 10.00 m/s", "redirect 2 to 'd'");

        send(Plans.resuming(10).setHaltNumber(2));
        server.breakStream();
        time.advance(1);
        assertThat(server.heard()).containsExactly("accept 2", "join holding 2", "redirect 2 to 'd'");
    }

    @Test
    void answersAnOrderAfterArrivingWithItsLinkDown() {
        startPlanned();
        server.down = true;
        server.breakStream();
        time.advance(27);
        server.down = false;
        time.advance(1);
        send(order(1, 150));
        end(EndReason.END_REASON_ARRIVED);

        assertThat(server.heard())
                .containsExactly("join holding 1", "halt 1 holding 1 order 1: 21.00 s 200.00 m 10.00 m/s");
        assertThat(events).endsWith("end ARRIVED").doesNotContain("trajectory 1");
    }

    @Test
    void obeysOrdersNumberedAfreshByAServerThatForgotAnUnplannedTrip() {
        start(request());
        send(order(3, 0));
        server.breakStream();
        time.advance(0.1);
        send(order(1, 0));

        assertThat(server.heard())
                .endsWith("join holding 0", "halt 1 holding 0 order 0: off road", "halt 2 holding 0 order 1: off road");
    }

    @Test
    void arrivesWithADeadServer() {
        Trip trip = startPlanned();
        server.down = true;
        server.breakStream();
        time.advance(16);
        assertThat(trip.setpoint().orElseThrow().yM()).isEqualTo(50);
        time.advance(14.9);
        assertThat(events).as("it tries for 10 s after arriving at 21 s").containsExactly("lost");
        time.advance(0.1);
        assertThat(events).containsExactly("lost", "end ARRIVED");

        time.advance(600);
        int attempts = server.streams.size();
        time.advance(60);
        assertThat(server.streams).hasSize(attempts);
    }

    @Test
    void repeatsACancellationOnANewStream() {
        Trip trip = startPlanned();
        server.down = true;
        server.breakStream();
        trip.cancel();
        time.advance(5);
        server.down = false;
        time.advance(1);
        server.end(EndReason.END_REASON_UNKNOWN_TRIP);
        time.advance(0);

        assertThat(server.heard()).containsExactly("join holding 1", "cancel at 0.0");
        assertThat(events).containsExactly("lost", "restored", "end CANCELLED");
    }

    @Test
    void cancelsAtOnceIfTheServerNeverHeardOfTheTrip() {
        server.down = true;
        start(request()).cancel();
        time.advance(0);

        assertThat(events).containsExactly("lost", "end CANCELLED");
    }

    @Test
    void doesNotLeaveOnAPlanThatTheServerHasLost() {
        Trip trip = startPlanned();
        server.end(EndReason.END_REASON_UNKNOWN_TRIP);
        time.advance(2);

        assertThat(trip.setpoint()).isEmpty();
        assertThat(events).containsExactly("end UNKNOWN_TRIP");
    }

    @Test
    void drivesOnByTheOldClockAfterARestart() {
        Trip trip = startPlanned();
        time.advance(3);
        server.restart();
        server.breakStream();
        time.advance(3);

        assertThat(client.clock().orElseThrow().nowS()).isCloseTo(3, within(1e-9));
        assertThat(trip.setpoint().orElseThrow().xM()).isEqualTo(50);
        time.advance(15);
        assertThat(server.heard()).isEmpty();
        assertThat(events).containsExactly("lost", "restored", "problem", "end ARRIVED");
    }

    @Test
    void movesANamedDepartureToTheNewClock() {
        start(request().earliestDepartureTimeS(100));
        time.advance(30);
        server.restart();
        server.breakStream();
        time.advance(1);

        assertThat(server.joins.get(1).getEarliestDepartureTimeS()).isCloseTo(70, within(1e-9));
    }

    @Test
    void joinsAtOnceOnAKnownClockButJudgesThePlanByTheStreamsOwn() {
        client.synchronizeClock();
        time.advance(50);
        server.restart();
        server.replyDelayNanos = 10_000_000;
        start(request());
        assertThat(server.heard()).containsExactly("join holding 0");

        send(steady(1)); // Long past on the old clock.
        assertThat(server.heard()).isEmpty();
        time.advance(0.01);
        assertThat(server.heard()).containsExactly("accept 1");
    }

    @Test
    void anArrivalOutOfReachIsStillToldLongAfterTheTripHasEnded() {
        start(request());
        send(steady(1));
        server.down = true;
        server.breakStream();
        time.advance(200);
        assertThat(events).last().asString().contains("ARRIVED");
        List<String> heardByListener = List.copyOf(events);
        server.heard();

        server.down = false;
        time.advance(2);

        assertThat(server.heard()).first().isEqualTo("join holding 1");
        assertThat(server.arrivals).containsExactly(1L);
        end(EndReason.END_REASON_ARRIVED);
        int streams = server.streams.size();
        time.advance(60);
        assertThat(server.streams).hasSize(streams);
        assertThat(events).isEqualTo(heardByListener);
    }
}
