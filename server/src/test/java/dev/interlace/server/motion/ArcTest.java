package dev.interlace.server.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.interlace.server.testing.Roads;
import java.util.List;
import java.util.Random;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class ArcTest {
    private static final Offset<Double> EXACT = within(1e-9);

    @Test
    void theLeastEnergyCubicLosesTimeInASymmetricDip() {
        // 100 m in 12 s from and to 10 m/s. Speed is the parabola 10 - c t (12 - t), and the 20 m lost are
        // c 12^3 / 6, so c = 5/72. Then the first acceleration is -12 c = -5/6, and the lowest speed 10 - 36 c = 7.5.
        Arc arc = Arc.between(new State(0, 0, 10), new State(12, 100, 10));

        assertThat(arc.accelerationMps2()).isCloseTo(-5.0 / 6, EXACT);
        assertThat(arc.minSpeedMps(0, 12)).isCloseTo(7.5, EXACT);
        assertThat(arc.maxSpeedMps(3, 12)).isCloseTo(10, EXACT);
        assertThat(arc.positionAt(12)).isCloseTo(100, EXACT);
        // The acceleration is linear from -a to a, so half its square integrates to a^2 T / 6.
        assertThat(arc.energyUntil(12)).isCloseTo(25.0 / 36 * 2, EXACT);
    }

    @Test
    void reachGetsToAPositionOneGapAndReactionTimeBeforeTheFront() {
        // From rest at 2 m/s2: front t^2, reach t^2 + 2.5 + 2t. That is 26.5 at t = 4.
        Trajectory trajectory = new Trajectory(Roads.CAR, List.of(new Arc(0, 0, 0, 2, 0)), 10);

        assertThat(trajectory.reachTimeS(26.5)).isCloseTo(4, EXACT);
        assertThat(trajectory.passTimeS(25)).isCloseTo(5, EXACT);
        assertThat(trajectory.reachTimeS(2)).isZero();
    }

    @Test
    void groundStaysBlockedWhenBrakingPullsTheReachBack() {
        // From 12 m/s at -4 m/s2: reach 14.5 + 8t - 2t^2, which peaks at 22.5 at t = 2 and ends at 20.5.
        List<Arc> arcs = List.of(new Arc(0, 0, 12, -4, 0), new Arc(3, 18, 0, 0, 0), new Arc(10, 18, 0, 2, 0));
        Trajectory trajectory = new Trajectory(Roads.CAR, arcs, 20);

        assertThat(trajectory.reachTimeS(22)).isCloseTo(1.5, EXACT);
        // Driving off, it is 20.5 + 2d + d^2, and 23.5 at d = 1.
        assertThat(trajectory.reachTimeS(23.5)).isCloseTo(11, EXACT);
        assertThat(trajectory.passTimeS(18))
                .as("it passes where it stands when it leaves")
                .isCloseTo(10, EXACT);
    }

    @Test
    void firstRiseAgreesWithAScanOnRandomCubics() {
        Random random = new Random(1);
        int risen = 0;
        for (int i = 0; i < 5000; i++) {
            double[] f = {-10 * random.nextDouble(), 5 * random.nextGaussian(), 3 * random.nextGaussian(), 0};
            f[3] = i % 3 == 0 ? 0 : random.nextGaussian();
            double t = 0;
            while (t < 10 && Cubics.value(f[0], f[1], f[2], f[3], t) < 0) {
                t += 0.001;
            }
            if (t < 10) {
                assertThat(Cubics.firstRise(f[0], f[1], f[2], f[3], 10)).isCloseTo(t, within(0.0011));
                risen++;
            }
        }
        assertThat(risen).isGreaterThan(1000);
    }
}
