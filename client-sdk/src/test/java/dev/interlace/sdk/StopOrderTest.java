package dev.interlace.sdk;

import static dev.interlace.sdk.Plans.faster;
import static dev.interlace.sdk.Plans.steady;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.interlace.v1.DriveResponse;
import dev.interlace.v1.EndReason;
import dev.interlace.v1.StopReason;
import dev.interlace.v1.Waiting;
import org.junit.jupiter.api.Test;

/** The car is at 10 (t - 1) m at instant t, and needs 2 s and 10 m to stop. */
class StopOrderTest extends TripFixture {
    private Trip drivingAtThreeSeconds() {
        Trip trip = startPlanned();
        time.advance(3);
        return trip;
    }

    @Test
    void brakesAtTheLastInstantAndStandsForEver() {
        Trip trip = drivingAtThreeSeconds();
        send(order(1, 50).setDetail("van"));
        time.advance(100);

        assertThat(server.heard()).containsExactly("halt 1 holding 1 order 1: 5.00 s 40.00 m 10.00 m/s");
        assertThat(events).containsExactly("stop BLOCKED: van", "trajectory 1");
        assertThat(positionM(trip, 6)).isCloseTo(40 + 10 - 2.5, within(1e-9));
        assertThat(positionM(trip, 1e6)).isBetween(50 - 1e-9, 50.0);
        assertThat(trip.plan().orElseThrow().isHolding()).isTrue();
    }

    @Test
    void findsTheInstantOnAnAcceleratingPlanByTheLimitOfItsOwnVersion() {
        startPlanned();
        send(faster(1));
        time.advance(2);
        // 2 s into the second arc: 100 + 20 + 8 = 128 m at 18 m/s, which needs 32.4 m.
        send(order(1, 50).addLimits(order(1, 160.4).getLimitsBuilder(0).setVersion(2)));

        assertThat(server.heard()).endsWith("halt 1 holding 2 order 1: 13.00 s 128.00 m 18.00 m/s");
    }

    @Test
    void brakesNowAndSaysSoIfThatIsTooLate() {
        drivingAtThreeSeconds();
        send(order(1, 25).setDanger(true));

        assertThat(server.heard()).containsExactly("halt 1 holding 1 order 1: 3.00 s 20.00 m 10.00 m/s");
        assertThat(events).startsWith("stop BLOCKED danger late");
    }

    @Test
    void brakesNowWithNoLimitForItsVersion() {
        drivingAtThreeSeconds();
        send(order(1, 150).clearLimits());

        assertThat(server.heard()).containsExactly("halt 1 holding 1 order 1: 3.00 s 20.00 m 10.00 m/s");
    }

    @Test
    void keepsTheEarlierStopAndAnswersARepeatUnchanged() {
        drivingAtThreeSeconds();
        send(order(1, 70));
        send(order(2, 90));
        send(order(1, 30));
        send(order(3, 50));

        assertThat(server.heard())
                .containsExactly(
                        "halt 1 holding 1 order 1: 7.00 s 60.00 m 10.00 m/s",
                        "halt 2 holding 1 order 2: 7.00 s 60.00 m 10.00 m/s",
                        "halt 2 holding 1 order 2: 7.00 s 60.00 m 10.00 m/s",
                        "halt 3 holding 1 order 3: 5.00 s 40.00 m 10.00 m/s");
        assertThat(events)
                .containsExactly("stop BLOCKED", "trajectory 1", "stop BLOCKED", "stop BLOCKED", "trajectory 1");
    }

    @Test
    void drivesOnIfTheLimitIsFarBeyondThePath() {
        drivingAtThreeSeconds();
        send(order(1, 1e6));
        time.advance(18.5);
        end(EndReason.END_REASON_ARRIVED);

        assertThat(server.heard()).containsExactly("halt 1 holding 1 order 1: 21.00 s 200.00 m 10.00 m/s");
        assertThat(events).containsExactly("stop BLOCKED", "end ARRIVED");
    }

    @Test
    void anArrivalThatGetsNoAnswerIsToldAgainOnANewStream() {
        drivingAtThreeSeconds();
        time.advance(21);

        assertThat(events).containsExactly("end ARRIVED");
        assertThat(server.heard()).containsExactly("join holding 1");
    }

    @Test
    void arrivesIfBrakingReachesTheEnd() {
        Trip trip = drivingAtThreeSeconds();
        // Braking from 192.5 m at 20.25 s covers the last 7.5 m in 1 s.
        send(order(1, 202.5));
        time.advance(21);

        assertThat(trip.plan().orElseThrow().arrivalTimeS()).isCloseTo(21.25, within(1e-9));
        assertThat(events).containsExactly("stop BLOCKED", "trajectory 1", "end ARRIVED");
    }

    @Test
    void brakesFromWhereItReallyIsWhenOffItsPlan() {
        Trip trip = startPlanned();
        time.advance(13);
        // Beside the second leg at 110 m. Half a second at 5 m/s makes 112.5 m, and braking takes 2.5 m.
        trip.reportPosition(12.5, 100.4, 10, 5);
        time.advance(0);
        send(order(1, 0).setReason(StopReason.STOP_REASON_OFF_PLAN));

        assertThat(server.heard()).endsWith("halt 1 holding 1 order 1: 13.00 s 112.50 m 5.00 m/s");
        assertThat(positionM(trip, 12.5)).isEqualTo(115);
        assertThat(positionM(trip, 20)).isEqualTo(115);
    }

    @Test
    void staysAtItsOriginAndTakesTheNextPlanLikeAFirst() {
        Trip trip = startPlanned();
        send(order(1, 50));
        time.advance(60);
        assertThat(trip.plan()).isEmpty();
        send(steady(70).setVersion(2).setReplacesVersion(1).setHaltNumber(1));

        assertThat(server.heard()).containsExactly("halt 1 holding 1 order 1: off road", "accept 2");
        assertThat(events).containsExactly("stop BLOCKED", "route [a, b]", "trajectory 2");
        assertThat(positionM(trip, 71)).isEqualTo(10);
    }

    @Test
    void canBeCancelledWhileKeptAtItsOrigin() {
        Trip trip = startPlanned();
        send(order(1, 50));
        time.advance(5);

        assertThat(trip.cancel()).isTrue();
        time.advance(0);
        end(EndReason.END_REASON_CANCELLED);
        assertThat(server.heard()).last().asString().startsWith("cancel at 0.99");
        assertThat(events).endsWith("end CANCELLED");
    }

    @Test
    void refusesAPlanThatCrossedItsHaltAndTakesOneThatLiftsTheStop() {
        Trip trip = drivingAtThreeSeconds();
        send(order(1, 150));
        server.heard();
        send(faster(1));
        send(faster(1).setVersion(3).setHaltNumber(1));

        assertThat(server.heard()).containsExactly("refuse 2 holding 1 WRONG_VERSION", "accept 3");
        assertThat(positionM(trip, 16)).isEqualTo(200);
    }

    @Test
    void comparesANewPlanWithTheHaltedMotion() {
        drivingAtThreeSeconds();
        send(order(1, 50));
        send(faster(1).setHaltNumber(1));

        assertThat(server.heard()).endsWith("refuse 2 holding 1 MALFORMED");
    }

    @Test
    void passesOnWhyItWaits() {
        start(request());
        server.send(DriveResponse.newBuilder().setWaiting(Waiting.newBuilder().setDetail("edge b is closed")));
        time.advance(0);

        assertThat(events).containsExactly("waiting: edge b is closed");
    }
}
