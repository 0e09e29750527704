package dev.interlace.server.motion;

import static dev.interlace.server.testing.Roads.CAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SpacingTest {
    private static final double CLOCKS_S = 0.1;

    private static Trajectory steady(double startS, double speedMps) {
        return Trajectory.until(CAR, List.of(new Arc(startS, 0, speedMps, 0, 0)), 300);
    }

    @Test
    void followingAtOneSpeedTakesThePapersRhoPlusPhiV() {
        // rho + phi v = 7.5 + 10 metres, which is 1.75 s at 10 m/s. The two clocks add 0.1 s.
        assertThat(Spacing.holds(steady(0, 10), steady(1.851, 10), 0, 200, 5, CLOCKS_S))
                .isTrue();
        assertThat(Spacing.holds(steady(0, 10), steady(1.849, 10), 0, 200, 5, CLOCKS_S))
                .isFalse();
    }

    @Test
    void aFasterFollowerIsShortAtTheEndOfTheStretch() {
        // The leader's rear leaves 200 m at 205 / 5 = 41 s. The follower's reach is there at 10 + 187.5 / 10 s.
        Spacing.Shortfall shortfall = Spacing.shortfall(steady(0, 5), steady(10, 10), 0, 200, 5, CLOCKS_S);

        assertThat(shortfall.positionM()).isEqualTo(200);
        assertThat(shortfall.earlyS()).isCloseTo(12.25 + 0.1, within(1e-9));
    }

    @Test
    void aDipBetweenTwoSafeEndsIsFound() {
        // The leader stands at 100 m for 5 s and then outruns the follower, so both ends of the stretch are safe.
        Trajectory leader = new Trajectory(
                CAR, List.of(new Arc(0, 0, 10, 0, 0), new Arc(10, 100, 0, 0, 0), new Arc(15, 100, 40, 0, 0)), 30);

        assertThat(Spacing.holds(leader, steady(3, 10), 0, 0, 5, CLOCKS_S)).isTrue();
        assertThat(Spacing.holds(leader, steady(3, 10), 250, 250, 5, CLOCKS_S)).isTrue();
        assertThat(Spacing.holds(leader, steady(3, 10), 0, 250, 5, CLOCKS_S)).isFalse();
    }

    @Test
    void agreesWithSampledPositionsOnRandomMotions() {
        Random random = new Random(2);
        int[] outcomes = new int[2];
        for (int i = 0; i < 1500; i++) {
            Trajectory leader = wavy(random, 0);
            Trajectory follower = wavy(random, 8 * random.nextDouble());
            double fromM = 20 + 50 * random.nextDouble();
            double toM = fromM + 100 * random.nextDouble();
            double earlyS = Double.NEGATIVE_INFINITY;
            for (int k = 0; k <= 2000; k++) {
                double s = fromM + (toM - fromM) * k / 2000;
                earlyS = Math.max(earlyS, leader.passTimeS(s + 5) + 0.1 - follower.reachTimeS(s));
            }
            if (Math.abs(earlyS) > 0.01) {
                assertThat(Spacing.holds(leader, follower, fromM, toM, 5, CLOCKS_S))
                        .isEqualTo(earlyS < 0);
                outcomes[earlyS < 0 ? 0 : 1]++;
            }
            if (earlyS > 0.01) {
                assertThat(Spacing.shortfall(leader, follower, fromM, toM, 5, CLOCKS_S)
                                .earlyS())
                        .isCloseTo(earlyS, within(0.05));
            }
        }
        assertThat(Math.min(outcomes[0], outcomes[1])).isGreaterThan(300);
    }

    private static Trajectory wavy(Random random, double startS) {
        List<Arc> arcs = new ArrayList<>();
        State state = new State(startS, 0, 8);
        while (state.positionM() < 300) {
            double speedMps = 4 + 8 * random.nextDouble();
            double durationS = 3 + 3 * random.nextDouble();
            double meanMps = (state.speedMps() + speedMps) / 2 + random.nextDouble() - 0.5;
            State next = new State(state.timeS() + durationS, state.positionM() + meanMps * durationS, speedMps);
            arcs.add(Arc.between(state, next));
            state = next;
        }
        return new Trajectory(CAR, arcs, state.timeS());
    }
}
