package dev.interlace.sdk;

import static dev.interlace.sdk.Plans.arc;
import static dev.interlace.sdk.Plans.faster;
import static dev.interlace.sdk.Plans.steady;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class PlanTest {
    private static Plan read(dev.interlace.v1.Plan.Builder plan) throws MalformedException {
        return Plans.read(plan, new ManualScheduler());
    }

    @Test
    void evaluatesACubic() throws MalformedException {
        // 8 + 2 d + d^2 / 2 + d^3 / 2 is 8 + 12 + 18 + 108 = 146 at d = 6, at 2 + 6 + 54 = 62 m/s.
        Plan plan = read(steady(0)
                .setArcs(0, arc(0, 8, 2, 1, 3))
                .addArcs(arc(6, 146, 62, 0, 0))
                .setArrivalTimeS(6 + 54 / 62.0));

        Setpoint at2 = plan.setpointAt(2).orElseThrow();

        assertThat(at2.xM()).isCloseTo(8 + 4 + 2 + 4, within(1e-9));
        assertThat(at2.speedMps()).isEqualTo(2 + 2 + 6);
        assertThat(at2.accelerationMps2()).isEqualTo(1 + 6);
        assertThat(plan.setpointAt(6).orElseThrow().accelerationMps2()).isZero();
    }

    @Test
    void theBodyCutsTheCorner() throws MalformedException {
        // 103 m along: the front is at (100, 3), and the point 5 m back at (98, 0).
        Setpoint setpoint = read(steady(0)).setpointAt(10.3).orElseThrow();

        assertThat(setpoint.xM()).isEqualTo(100);
        assertThat(setpoint.yM()).isCloseTo(3, within(1e-9));
        assertThat(setpoint.headingRad()).isCloseTo(Math.atan2(3, 2), within(1e-9));
        assertThat(setpoint.laneId()).isEqualTo("b_0");
        assertThat(setpoint.lanePositionM()).isCloseTo(2 + 3, within(1e-9));
    }

    @Test
    void isOnTheRoadFromDepartureToArrivalOnly() throws MalformedException {
        Plan plan = read(steady(7));

        assertThat(plan.setpointAt(6.999)).isEmpty();
        assertThat(plan.setpointAt(7).orElseThrow().headingRad()).isZero();
        assertThat(plan.setpointAt(27).orElseThrow().yM()).isEqualTo(100);
        assertThat(plan.setpointAt(27.001)).isEmpty();
        assertThat(plan.setpointAt(Double.NaN)).isEmpty();
    }

    static Stream<Arguments> malformedPlans() {
        dev.interlace.v1.Polyline path = steady(0).getPath();
        return Stream.of(
                arguments(steady(0).clearArcs(), "no arcs"),
                arguments(steady(0).clearEdgeIds(), "no route"),
                arguments(steady(0).clearPath(), "two whole points"),
                arguments(steady(0).setPath(path.toBuilder().addXM(1)), "two whole points"),
                arguments(steady(0).setPath(path.toBuilder().setXM(1, 0)), "repeats a point"),
                arguments(steady(0).setPath(path.toBuilder().setXM(1, Double.NaN)), "not finite"),
                arguments(steady(0).setEffectiveTimeS(Double.POSITIVE_INFINITY), "not finite"),
                arguments(steady(0).setArrivalTimeS(19), "end of its path"),
                arguments(steady(0).setArcs(0, arc(0, 0, 10, Double.NaN, 0)), "not a number"),
                arguments(steady(0).addArcs(arc(-1, 0, 10, 0, 0)), "order of time"),
                arguments(steady(0).addArcs(arc(5, 51, 10, 0, 0)), "position jumps"),
                arguments(steady(0).addArcs(arc(5, 50, 11, 0, 0)), "speed jumps"),
                // 10 - 4 d + d^2 / 5 is 10 at both ends and -10 at d = 10.
                arguments(steady(0).setArcs(0, arc(0, 0, 10, -4, 0.4)), "negative"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("malformedPlans")
    void namesWhatIsMalformed(dev.interlace.v1.Plan.Builder plan, String cause) {
        assertThatThrownBy(() -> read(plan))
                .isInstanceOf(MalformedException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aReplacementMustMeetThePlanBeforeIt() throws MalformedException {
        Plan held = read(steady(0));

        assertThat(ChangeDeadline.afterS(read(faster(0)), held)).isEqualTo(10);
        assertThatThrownBy(() -> ChangeDeadline.afterS(read(faster(0).setEffectiveTimeS(12)), held))
                .hasMessageContaining("does not meet");
        assertThatThrownBy(() -> ChangeDeadline.afterS(read(steady(3)), held)).hasMessageContaining("fixed departure");
        assertThat(ChangeDeadline.afterS(read(steady(3).setEffectiveTimeS(0)), held))
                .isZero();
    }
}
