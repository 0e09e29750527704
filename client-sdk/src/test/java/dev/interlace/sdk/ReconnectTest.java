package dev.interlace.sdk;

import static dev.interlace.sdk.Plans.faster;
import static dev.interlace.sdk.Plans.steady;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.interlace.v1.EndReason;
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
        time.advance(8); // A ping at 5 s, and 3 s of patience.
        server.silent = false;
        server.send(faster(1));
        time.advance(0.1);

        assertThat(events).containsExactly("lost", "restored");
        assertThat(server.streams.get(0).isCancelled()).isTrue();
        assertThat(trip.plan().orElseThrow().version()).isEqualTo(1);
    }

    @Test
    void arrivesWithADeadServer() {
        Trip trip = startPlanned();
        server.down = true;
        server.breakStream();
        time.advance(16);
        assertThat(trip.setpoint().orElseThrow().yM()).isEqualTo(50);
        time.advance(5);
        int attempts = server.streams.size();
        assertThat(events).containsExactly("lost", "end ARRIVED");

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
}
