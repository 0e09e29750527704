package dev.interlace.sdk;

import static dev.interlace.sdk.SteeredPlans.circle;
import static dev.interlace.sdk.SteeredPlans.read;
import static dev.interlace.sdk.SteeredPlans.straight;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Steered plans. The test vectors have more setpoints. */
class SteeringTest {
    private static dev.interlace.v1.Plan.Builder with(UnaryOperator<dev.interlace.v1.Steering.Builder> change) {
        dev.interlace.v1.Plan.Builder plan = straight(0);
        return plan.setSteering(change.apply(plan.getSteering().toBuilder()));
    }

    @Test
    void onACircleTheRearAxleKeepsItsOwnRadiusAndTheBodyTurnsWithTheBumper() throws MalformedException {
        List<Setpoint> lap = read(circle(700)).trajectory(0, 17, 0.07);

        assertThat(lap).hasSize(243).allSatisfy(at -> {
            // A chord of 0.25 m lies 0.3 mm inside the circle.
            assertThat(Math.hypot(at.rearAxleXM(), at.rearAxleYM())).isCloseTo(Math.sqrt(609), within(4e-4));
            assertThat(at.rearAxleSpeedMps()).isCloseTo(10 * Math.sqrt(609) / 25, within(1e-9));
            assertThat(at.yawRateRadps()).isCloseTo(10 / 25.0, within(1e-9));
            assertThat(at.steeringAngleRad()).isCloseTo(Math.atan2(3, Math.sqrt(609)), within(1e-9));
            assertThat(at.headingRad()).isBetween(-Math.PI, Math.PI);
        });
    }

    @Test
    void givesThePoseByDistanceAlsoBeyondAStopAndTheEnds() throws MalformedException {
        Plan plan = read(with(steering -> steering.setHeadingRad(1, 0.2).setCurvaturePerM(1, 0.1)))
                .stoppedBefore(30);

        assertThat(plan.pathLengthM()).isEqualTo(200);
        assertThat(plan.poseAt(50).headingRad()).isCloseTo(0.05, within(1e-9));
        assertThat(plan.poseAt(50).curvaturePerM()).isCloseTo(0.025, within(1e-9));
        assertThat(plan.poseAt(210).xM()).isCloseTo(210, within(1e-9));
        assertThat(plan.poseAt(210).headingRad()).isEqualTo(0.2);
        assertThat(plan.poseAt(210).curvaturePerM()).isEqualTo(0.1);
        assertThat(plan.poseAt(-10).rearAxleXM()).isCloseTo(-14, within(1e-9));
    }

    @Test
    void aVehicleWithNoBuildIgnoresSteeringAndIsGivenNoInventedNumbers() throws MalformedException {
        Setpoint at = Plans.read(with(steering -> steering.setHeadingRad(0, 9)), new ManualScheduler())
                .setpointAt(1)
                .orElseThrow();
        List<ToDoubleFunction<Setpoint>> figures = List.of(
                Setpoint::rearAxleXM,
                Setpoint::rearAxleYM,
                Setpoint::rearAxleSpeedMps,
                Setpoint::rearAxleAccelerationMps2,
                Setpoint::curvaturePerM,
                Setpoint::steeringAngleRad,
                Setpoint::yawRateRadps);

        assertThat(at.hasSteering()).isFalse();
        assertThat(at.headingRad()).isZero();
        assertThat(figures)
                .allSatisfy(figure -> assertThatIllegalStateException()
                        .isThrownBy(() -> figure.applyAsDouble(at))
                        .withMessageContaining("steeredBuild"));
    }

    static Stream<Arguments> malformedPlans() {
        return Stream.of(
                arguments(straight(0).clearSteering(), "no steering"),
                arguments(with(steering -> steering.setWheelbaseM(3.01)), "another wheelbase"),
                arguments(with(steering -> steering.setFrontOverhangM(Double.NaN)), "front overhang"),
                arguments(with(steering -> steering.addHeadingRad(0)), "for each point"),
                arguments(with(steering -> steering.clearCurvaturePerM()), "for each point"),
                arguments(with(steering -> steering.setHeadingRad(1, 90)), "from -pi to pi"),
                arguments(with(steering -> steering.setHeadingRad(1, Double.NaN)), "from -pi to pi"),
                arguments(with(steering -> steering.setCurvaturePerM(0, Double.POSITIVE_INFINITY)), "not finite"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("malformedPlans")
    void namesWhatIsMalformed(dev.interlace.v1.Plan.Builder plan, String cause) {
        assertThatThrownBy(() -> read(plan))
                .isInstanceOf(MalformedException.class)
                .hasMessageContaining(cause);
    }

    /** Takes over halfway along, where it has half of the heading and curvature given for its end. */
    private static Plan replacement(double headingRad, double curvaturePerM) throws MalformedException {
        return read(with(steering -> steering.setHeadingRad(1, headingRad).setCurvaturePerM(1, curvaturePerM))
                .setEffectiveTimeS(10));
    }

    @Test
    void aReplacementMustMeetInHeadingAndCurvature() throws MalformedException {
        Plan held = read(straight(0));

        assertThat(ChangeDeadline.afterS(replacement(0.038, -0.018), held)).isEqualTo(10);
        assertThatThrownBy(() -> ChangeDeadline.afterS(replacement(0.042, 0), held))
                .hasMessageContaining("heading or curvature does not meet");
        assertThatThrownBy(() -> ChangeDeadline.afterS(replacement(0, -0.022), held))
                .hasMessageContaining("heading or curvature does not meet");
    }

    @Test
    void headingsMeetAcrossPi() throws MalformedException {
        Plan held = read(with(steering -> steering.setHeadingRad(0, 3.14).setHeadingRad(1, 3.14)));
        Plan next = read(with(steering -> steering.setHeadingRad(0, -3.14).setHeadingRad(1, -3.14))
                .setEffectiveTimeS(10));

        assertThat(ChangeDeadline.afterS(next, held)).isEqualTo(10);
    }
}
