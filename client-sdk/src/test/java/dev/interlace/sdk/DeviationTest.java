package dev.interlace.sdk;

import static dev.interlace.sdk.SteeredPlans.circle;
import static dev.interlace.sdk.SteeredPlans.read;
import static dev.interlace.sdk.SteeredPlans.straight;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The steered car may be 1 m off along its path and 0.3 m across, and 0.01 m more passes as rounding. */
class DeviationTest {
    private static Deviation deviation(Plan plan, double timeS, double xM, double yM) {
        return plan.deviationOf(Measurement.of(timeS, xM, yM, 10)).orElseThrow();
    }

    @Test
    void aheadAndLeftArePositive() throws MalformedException {
        Plan plan = read(straight(0));
        Measurement turned = Measurement.of(5, 42, -0.2, 10).withHeadingRad(2 * Math.PI - 0.1);

        assertThat(deviation(plan, 5, 50.4, 0.2)).hasToString("0.40 m ahead and 0.20 m to the left, time 5.000 s");
        Deviation behind = plan.deviationOf(turned).orElseThrow();
        assertThat(behind.alongM()).isCloseTo(-8, within(1e-9));
        assertThat(behind.acrossM()).isCloseTo(-0.2, within(1e-9));
        assertThat(behind.headingErrorRad()).hasValueCloseTo(-0.1, within(1e-9));
        assertThat(behind.nearest().rearAxleXM()).isCloseTo(38, within(1e-9));
    }

    @Test
    void followsTheBendAndTheLapThatTheSetpointIsOn() throws MalformedException {
        // At 20 s the setpoint is 8 rad round, on the second of three laps. This is 0.395 rad on, and 0.2 m outside.
        Deviation deviation = deviation(read(circle(1900)), 20, 25.2 * Math.cos(8.395), 25.2 * Math.sin(8.395));

        assertThat(deviation.alongM()).isCloseTo(0.395 * 25, within(2e-3));
        assertThat(deviation.acrossM()).isCloseTo(-0.2, within(2e-3));
    }

    @Test
    void beyondAnEndOfThePathAnErrorIsStillAlongIt() throws MalformedException {
        Plan plan = read(straight(0));

        assertThat(deviation(plan, 0, -0.9, 0).alongM()).isCloseTo(-0.9, within(1e-9));
        assertThat(deviation(plan, 20, 200.9, 0).acrossM()).isCloseTo(0, within(1e-9));
        assertThat(deviation(plan, 20, 200.9, 0).isWithinTolerance()).isTrue();
        assertThat(plan.deviationOf(Measurement.of(20.1, 201, 0, 10))).isEmpty();
    }

    @Test
    void looksNoFurtherThanAHundredMetres() throws MalformedException {
        Deviation lost = deviation(read(straight(0)), 1, 190, 0);

        assertThat(lost.alongM()).isCloseTo(100, within(1e-9));
        assertThat(lost.isWithinTolerance()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # ahead | left  | turned | accuracy | within
              1     | 0.3   |        | 0        | true
              -1.02 | 0     |        | 0        | false
              0     | -0.32 |        | 0        | false
              1.25  | 0.55  |        | 0.25     | true
              1.27  | 0     |        | 0.25     | false
              0     | 0.57  |        | 0.25     | false
            # An accuracy counts for 2 m at most.
              0     | 2.3   |        | 50       | true
              0     | 2.32  |        | 50       | false
            # The rear bumper swings 5 m times the angle, and the error along the path does not count against it.
              1     | 0     | 0.06   | 0        | true
              0     | 0     | 0.064  | 0        | false
              0     | 0     | 0.1    | 0.2      | true
              0     | 0.2   | 0.09   | 0        | true
              0     | 0.2   | -0.03  | 0        | false
            """)
    void keepsTheBuildsTolerances(double aheadM, double leftM, Double turnedRad, double accuracyM, boolean within)
            throws MalformedException {
        Measurement front = Measurement.of(5, 50 + aheadM, leftM, 10).withAccuracyM(accuracyM);
        Measurement measured = turnedRad == null ? front : front.withHeadingRad(turnedRad);

        assertThat(read(straight(0)).deviationOf(measured).orElseThrow().isWithinTolerance())
                .isEqualTo(within);
    }

    /** The whole body is shifted by its tolerance, so the front's nearest place is not where it fits. */
    @Test
    void inABendOnePositionNeedOnlyFitBothBumpers() throws MalformedException {
        Plan plan = Plans.read(
                circle(300),
                Vehicle.builder().lengthM(12).steeredBuild(SteeredPlans.BUILD).build(),
                new ManualScheduler());
        Pose pose = plan.poseAt(50);
        double courseRad = 2 + Math.PI / 2;
        Measurement shifted = Measurement.of(
                        5, pose.xM() + 0.3 * Math.cos(courseRad + 2), pose.yM() + 0.3 * Math.sin(courseRad + 2), 10)
                .withHeadingRad(pose.headingRad());

        assertThat(plan.deviationOf(shifted).orElseThrow().isWithinTolerance()).isTrue();
    }

    /** At 10.3 s the ideal car's front is at (100, 3), on a path due north, and its body points along (2, 3). */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # time | x       | y     | accuracy | within
              5    | 50.5    | 0.15  | 0        | true
              5    | 50      | 0.17  | 0        | false
              5    | 50.7    | 0.35  | 0.2      | true
            # The server takes the distance from the metre of path around the setpoint.
              5    | 50.65   | 0     | 0        | true
              5    | 50.68   | 0     | 0        | false
              5    | 50.65   | 0.1   | 0        | false
            # Half a metre along the body, half a metre along the path, and neither.
              10.3 | 100.277 | 3.416 | 0        | true
              10.3 | 100     | 3.5   | 0        | true
              10.3 | 99.723  | 3.416 | 0        | false
            """)
    void withNoBuildPassesAllThatTheServerPassesAndIgnoresTheHeading(
            double timeS, double xM, double yM, double accuracyM, boolean within) throws MalformedException {
        Measurement measured =
                Measurement.of(timeS, xM, yM, 10).withAccuracyM(accuracyM).withHeadingRad(3);
        Plan plan = Plans.read(Plans.steady(0), new ManualScheduler());

        assertThat(plan.deviationOf(measured).orElseThrow().isWithinTolerance()).isEqualTo(within);
    }

    @Test
    void aMeasurementMustMakeSense() {
        Measurement sound = Measurement.of(0, 0, 0, 0);

        assertThatIllegalArgumentException().isThrownBy(() -> Measurement.of(0, 0, Double.NaN, 0));
        assertThatIllegalArgumentException().isThrownBy(() -> sound.withHeadingRad(Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> sound.withAccuracyM(-0.1));
        assertThatIllegalArgumentException().isThrownBy(() -> sound.withAccuracyM(Double.POSITIVE_INFINITY));
    }
}
