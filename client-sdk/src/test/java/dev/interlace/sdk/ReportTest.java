package dev.interlace.sdk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.interlace.v1.EndReason;
import dev.interlace.v1.PositionReport;
import dev.interlace.v1.StopReason;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The steered car should be at (10 (t - 1), 0) at instant t, and may be 0.3 m to either side. It starts at 2 s. */
class ReportTest extends TripFixture {
    private Trip trip;

    @BeforeEach
    void leave() {
        trip = startSteered();
        time.advance(2);
    }

    private double nowS() {
        return time.nanoTime() / 1e9;
    }

    private Measurement beside(double leftM) {
        return Measurement.of(nowS(), 10 * (nowS() - 1), leftM, 10);
    }

    /** Measures at 50 Hz. */
    private void drive(double durationS, DoubleUnaryOperator leftMAtTime) {
        for (long i = 0; i < Math.round(durationS * 50); i++) {
            trip.report(beside(leftMAtTime.applyAsDouble(nowS())));
            time.advance(0.02);
        }
    }

    private List<Double> reportedTimesS() {
        return server.reports.stream().map(PositionReport::getMeasuredTimeS).toList();
    }

    @Test
    void sendsAboutOneASecondWithItsAccuracyAndHeading() {
        trip.report(beside(0.1).withAccuracyM(0.25).withHeadingRad(0.01));
        drive(3, timeS -> 0);

        assertThat(reportedTimesS()).containsExactly(2.0, 2.96, 3.92, 4.88);
        assertThat(server.reports.get(0).getAccuracyM()).isEqualTo(0.25);
        assertThat(server.reports.get(0).getHeadingRad()).isEqualTo(0.01);
        assertThat(server.reports.get(1).hasHeadingRad()).isFalse();
        assertThat(events).isEmpty();
    }

    @Test
    void sendsEveryOneOfACallerThatMeasuresRoughlyOnceASecond() {
        for (double waitS : new double[] {0.98, 1.02, 0.97, 0}) {
            trip.report(beside(0));
            time.advance(waitS);
        }

        assertThat(server.reports).hasSize(4);
    }

    @Test
    void noiseWithinTheAccuracyRaisesNoAlarm() {
        SplittableRandom noise = new SplittableRandom(1);
        for (int i = 0; i < 500; i++) {
            trip.report(beside(0.3 + noise.nextDouble(-0.25, 0.25)).withAccuracyM(0.25));
            time.advance(0.02);
        }

        assertThat(events).isEmpty();
        assertThat(server.reports).hasSize(11);
    }

    @Test
    void aDriftIsSentAtOnceAndToldOnceAndDoesNotBrake() {
        // At 1 m/s sideways it passes 0.31 m between 2.30 s and 2.32 s.
        drive(2, timeS -> timeS - 2);

        assertThat(reportedTimesS()).containsExactly(2.0, 2.32, 3.28);
        assertThat(events).containsExactly("off plan at 2.32");
        assertThat(positionM(trip, 20)).isEqualTo(190);
    }

    @Test
    void anExcursionEndsAfterASecondWithinTolerance() {
        drive(0.1, timeS -> 0.4);
        drive(0.9, timeS -> 0);
        drive(0.1, timeS -> 0.4);
        drive(1.1, timeS -> 0);
        drive(0.1, timeS -> -0.4);

        assertThat(events).containsExactly("off plan at 2.0", "off plan at 4.2");
    }

    @Test
    void noticesADriftWithNoLink() {
        server.down = true;
        server.breakStream();
        drive(1, timeS -> timeS - 2);

        assertThat(events).contains("lost", "off plan at 2.32");
    }

    @Test
    void anOffPlanStopStartsFromTheNewestMeasurementThoughItWasNotSent() {
        trip.reportPosition(1.9, 9, 0, 10);
        trip.report(Measurement.of(2, 8, 0, 8));
        time.advance(0.5);
        trip.report(Measurement.of(2.4, 11, 0, 6));
        trip.report(Measurement.of(2.2, 9.5, 0, 7));
        send(order(1, 0).setReason(StopReason.STOP_REASON_OFF_PLAN));

        // 11 m, and 0.1 s at 6 m/s.
        assertThat(server.heard())
                .containsExactly("position 9.0", "position 8.0", "halt 1 holding 1 order 1: 2.50 s 11.60 m 6.00 m/s");
        assertThat(positionM(trip, 10)).isCloseTo(11.6 + 3.6, within(1e-9));
    }

    @Test
    void sendsNothingAfterAHaltThatWasMeasuredBeforeIt() {
        trip.breakDown();
        trip.report(Measurement.of(1.9, 9, 0, 10));
        time.advance(1);
        trip.report(Measurement.of(3, 17.5, 0, 5));
        time.advance(0);

        assertThat(reportedTimesS()).containsExactly(3.0);
        assertThat(events).containsExactly("trajectory 1");
    }

    @Test
    void ignoresWhatWasMeasuredOffTheRoadAndSaysOnceThatAClockIsWrong() {
        trip.report(Measurement.of(0.5, 70, 70, 0));
        trip.report(Measurement.of(1.7e9, 10, 0, 10));
        trip.report(Measurement.of(15, 10, 0, 10));
        trip.report(beside(0));
        time.advance(0);

        assertThat(reportedTimesS()).containsExactly(2.0);
        assertThat(events).containsExactly("problem");
    }

    @Test
    void tellsTheListenerNothingAfterTheEnd() {
        end(EndReason.END_REASON_CLEARED);
        trip.report(beside(5));
        time.advance(0);

        assertThat(events).containsExactly("end CLEARED");
    }
}
