package dev.interlace.sdk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.interlace.v1.StopReason;
import org.junit.jupiter.api.Test;

/** At 3 s the car is at 20 m and 10 m/s. It brakes at 5 m/s^2, or up to 8. The test vectors have more rates. */
class SteeredTripTest extends TripFixture {
    private Trip drivingAtThreeSeconds() {
        Trip trip = startSteered();
        time.advance(3);
        return trip;
    }

    @Test
    void refusesThePlanOfAServerThatKnowsNoBuilds() {
        Trip trip = start(request(SteeredPlans.CAR));
        send(Plans.steady(1));

        assertThat(server.heard()).endsWith("refuse 1 holding 0 MALFORMED");
        assertThat(events).containsExactly("problem");
        assertThat(trip.plan()).isEmpty();
    }

    @Test
    void brakesNoHarderThanTheLimitNeedsAndSaysWhenEvenThatIsTooLate() {
        drivingAtThreeSeconds();
        send(order(1, 30));
        // 100 / (2 * 8) is 6.25, and 100 / (2 * 5) is more than it has.
        send(order(2, 28));
        send(order(3, 25));

        assertThat(server.heard())
                .containsExactly(
                        "halt 1 holding 1 order 1: 3.00 s 20.00 m 10.00 m/s",
                        "halt 2 holding 1 order 2: 3.00 s 20.00 m 10.00 m/s at 6.25",
                        "halt 3 holding 1 order 3: 3.00 s 20.00 m 10.00 m/s at 8.00");
        assertThat(events)
                .filteredOn(event -> event.startsWith("stop"))
                .containsExactly("stop BLOCKED", "stop BLOCKED", "stop BLOCKED late");
    }

    @Test
    void aBreakdownBrakesAtTheOrdinaryRate() {
        Trip trip = drivingAtThreeSeconds();
        trip.breakDown();
        time.advance(0);

        assertThat(server.heard()).containsExactly("halt 1 holding 1 order 0 broken: 3.00 s 20.00 m 10.00 m/s");
        assertThat(positionM(trip, 10)).isEqualTo(30);
    }

    @Test
    void anOffPlanOrderBrakesAtTheOrdinaryRateWhateverItsLimit() {
        Trip trip = drivingAtThreeSeconds();
        send(order(1, 0).setReason(StopReason.STOP_REASON_OFF_PLAN));

        assertThat(server.heard()).containsExactly("halt 1 holding 1 order 1: 3.00 s 20.00 m 10.00 m/s");
        assertThat(positionM(trip, 10)).isEqualTo(30);
    }

    @Test
    void neitherABreakdownNorItsRepairEasesAnEmergencyStop() {
        Trip trip = drivingAtThreeSeconds();
        send(order(1, 28));
        time.advance(0.5);
        trip.breakDown();
        time.advance(0.5);
        trip.repaired();
        time.advance(0);

        assertThat(server.heard())
                .endsWith(
                        "halt 2 holding 1 order 1 broken: 3.00 s 20.00 m 10.00 m/s at 6.25",
                        "halt 3 holding 1 order 1: 3.00 s 20.00 m 10.00 m/s at 6.25");
        assertThat(positionM(trip, 10)).isCloseTo(28, within(1e-9));
    }

    @Test
    void anOffPlanOrderKeepsTheRateOfAnEmergencyStop() {
        Trip trip = drivingAtThreeSeconds();
        send(order(1, 28));
        time.advance(0.5);
        trip.report(Measurement.of(3.5, 25, 0, 10));
        send(order(2, 0).setReason(StopReason.STOP_REASON_OFF_PLAN));

        assertThat(server.heard()).endsWith("halt 2 holding 1 order 2: 3.50 s 25.00 m 10.00 m/s at 6.25");
        assertThat(positionM(trip, 10)).isCloseTo(25 + 8, within(1e-9));
    }

    @Test
    void anOffPlanOrderAfterAnEmergencyStopHasEndedBrakesAtTheOrdinaryRate() {
        Trip trip = drivingAtThreeSeconds();
        send(order(1, 28));
        time.advance(2);
        trip.report(Measurement.of(5, 30, 0, 2));
        send(order(2, 0).setReason(StopReason.STOP_REASON_OFF_PLAN));

        assertThat(server.heard()).endsWith("halt 2 holding 1 order 2: 5.00 s 30.00 m 2.00 m/s");
    }

    @Test
    void aBreakdownKeepsTheRateOfAnEmergencyStopThatANewPlanTookOver() {
        Trip trip = midStopUnderANewPlan();
        trip.breakDown();
        time.advance(0);

        assertThat(server.heard()).endsWith("halt 2 holding 2 order 1 broken: 3.80 s 26.00 m 5.00 m/s at 6.25");
        assertThat(positionM(trip, 10)).isCloseTo(28, within(1e-9));
    }

    @Test
    void soDoesAnOrderWithNoLimitForThatPlan() {
        Trip trip = midStopUnderANewPlan();
        send(order(2, 100));

        assertThat(server.heard()).endsWith("halt 2 holding 2 order 2: 3.80 s 26.00 m 5.00 m/s at 6.25");
        assertThat(positionM(trip, 10)).isCloseTo(28, within(1e-9));
    }

    /** After 0.8 s at 6.25 m/s^2 it is at 20 + 8 - 2 m and 5 m/s. The ordinary rate would take it on to 28.5 m. */
    private Trip midStopUnderANewPlan() {
        Trip trip = drivingAtThreeSeconds();
        send(order(1, 28));
        send(standingAt28M());
        time.advance(0.8);
        return trip;
    }

    private static dev.interlace.v1.Plan.Builder standingAt28M() {
        return SteeredPlans.straight(6)
                .setVersion(2)
                .setReplacesVersion(1)
                .setHaltNumber(1)
                .setArcs(0, Plans.arc(6, 28, 0, 0, 0))
                .setArrivalTimeS(Double.POSITIVE_INFINITY);
    }

    @Test
    void takesAPlanThatGoesOnFromTheEmergencyStop() {
        Trip trip = drivingAtThreeSeconds();
        send(order(1, 28));
        send(standingAt28M());

        assertThat(server.heard()).endsWith("accept 2");
        assertThat(positionM(trip, 4)).isCloseTo(20 + 10 - 6.25 / 2, within(1e-9));
    }
}
