package dev.interlace.sdk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The car is at 10 (t - 1) m at instant t, from 1 s to 21 s. */
class TrajectoryTest extends TripFixture {
    private static List<Long> positionsM(List<Setpoint> points) {
        return points.stream().map(point -> Math.round(point.positionM())).toList();
    }

    @Test
    void startsNowAndIncludesTheEndOfTheDuration() {
        Trip trip = startSteered();
        time.advance(3);

        assertThat(positionsM(trip.trajectory(0.3, 0.1))).containsExactly(20L, 21L, 22L, 23L);
        assertThat(positionsM(trip.trajectory(0.29, 0.1))).containsExactly(20L, 21L, 22L);
        assertThat(positionsM(trip.trajectory(0, 0.1))).containsExactly(20L);
    }

    @Test
    void leavesOutTheInstantsOffTheRoad() {
        Trip trip = startSteered();
        Plan plan = trip.plan().orElseThrow();

        assertThat(trip.trajectory(0.9, 0.1)).isEmpty();
        assertThat(trip.trajectory(2, 0.75)).extracting(Setpoint::timeS).containsExactly(1.5);
        assertThat(positionsM(plan.trajectory(20, 5, 0.5))).containsExactly(190L, 195L, 200L);
        assertThat(plan.trajectory(22, 5, 0.5)).isEmpty();
    }

    @Test
    void followsAStopAndThenStands() {
        Trip trip = startSteered();
        time.advance(3);
        send(order(1, 40));

        // It brakes from 30 m at 4 s, at 5 m/s^2.
        assertThat(trip.trajectory(5, 1))
                .extracting(point -> Math.round(point.rearAxleSpeedMps()))
                .containsExactly(10L, 10L, 5L, 0L, 0L, 0L);
    }

    @Test
    void isEmptyWithNoPlan() {
        assertThat(start(request()).trajectory(5, 0.1)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"-1, 0.1", "5, 0", "5, -0.1", "NaN, 0.1", "5, NaN", "Infinity, 1", "5, Infinity", "101, 0.001"})
    void refusesASpanThatMakesNoSenseEvenWithNoPlan(double durationS, double stepS) {
        Trip trip = start(request());

        assertThatIllegalArgumentException().isThrownBy(() -> trip.trajectory(durationS, stepS));
    }
}
