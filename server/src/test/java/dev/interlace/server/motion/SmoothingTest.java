package dev.interlace.server.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.interlace.server.network.Network;
import dev.interlace.server.network.NetworkBuilder;
import dev.interlace.server.network.Permissions;
import dev.interlace.server.network.Route;
import dev.interlace.server.steering.PathPlanner;
import dev.interlace.server.testing.Roads;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SmoothingTest {
    /** +2 and -4 m/s2 with a jerk of 3 m/s3, so the window is 2 s. */
    private static final Vehicle CAR = Roads.CAR.with(new Build(2.9, 0.95, 0.65, 0.7, 3, 3, 7, 0.5, 0.15));

    @Test
    void aStopStartsWhenCommandedAndEndsAWindowLaterInTheSamePlace() {
        // From 12 m/s the command brakes for 3 s and 18 m. The mean trails it by 1 s, or 12 m, and brakes with a jerk
        // of 4 / 2 for 2 s, fully for 1 s, and less again for 2 s.
        List<Arc> command = List.of(new Arc(0, 12, 12, 0, 0), new Arc(5, 72, 12, -4, 0), new Arc(8, 90, 0, 0, 0));

        Trajectory driven = Smoothing.follow(CAR, List.of(), command, 0, 1000);

        assertThat(driven.arcs()).extracting(Arc::timeS).containsExactly(0.0, 2.0, 5.0, 7.0, 8.0, 10.0);
        assertThat(driven.arc(2)).isEqualTo(new Arc(5, 60, 12, 0, -2));
        assertThat(driven.stateAt(7).speedMps()).isCloseTo(8, within(1e-12));
        assertThat(driven.lastArc()).isEqualTo(new Arc(10, 90, 0, 0, 0));
        assertThat(driven.endS()).isEqualTo(Trajectory.FOR_EVER_S);
    }

    @Test
    void itIsTheMeanOfAnyCommandWhereverItIsTakenUp() {
        Random random = new Random(1);
        List<Arc> arcs = new ArrayList<>(List.of(new Arc(0, 20, 20, 0, 0)));
        for (int i = 0; i < 40; i++) {
            State state = arcs.get(i).stateAt(arcs.get(i).timeS() + 0.1 + 2 * random.nextDouble());
            arcs.add(Arc.from(state, i == 39 ? 0 : state.speedMps() > 20 ? -4 : 2));
        }
        Trajectory command = new Trajectory(CAR, arcs, 1000);
        Trajectory whole = Smoothing.follow(CAR, List.of(), arcs, 0, 2000);
        Trajectory resumed = Smoothing.follow(CAR, whole.arcsBefore(11.3), arcs, 11.3, 2000);

        for (double timeS = 2; timeS < 50; timeS += 0.37) {
            double meanM = 0;
            for (int i = 0; i < 1000; i++) {
                meanM += command.stateAt(timeS - (i + 0.5) / 500).positionM() / 1000;
            }
            assertThat(whole.stateAt(timeS).positionM()).isCloseTo(meanM, within(1e-5));
            assertThat(resumed.stateAt(timeS).positionM()).isCloseTo(meanM, within(1e-5));
        }
        assertThat(whole.arcs()).allMatch(arc -> Math.abs(arc.jerkMps3()) <= 3 + 1e-12);
    }

    @Test
    void aLowerLimitIsMetExactlyWhereItBegins() {
        NetworkBuilder builder = new NetworkBuilder();
        Roads.road(builder, "fast", 20, 0, 0, 200, 0);
        Roads.road(builder, "slow", 8, 200, 0, 400, 0);
        builder.connect("fast", 0, "slow", 0, List.of(), Permissions.ALL);
        Network network = builder.build();
        Route route = new PathPlanner(network).steer(CAR, Roads.route(network, "fast", "slow"));
        SpeedProfile profile = new SpeedProfile(CAR, route);

        Trajectory driven = profile.driveFrom(profile.entry(5, 99));

        assertThat(driven.stateAt(0)).isEqualTo(new State(0, 5, 20));
        assertThat(driven.stateAt(driven.passTimeS(200)).speedMps()).isCloseTo(8, within(1e-6));
        assertThat(driven.stateAt(driven.passTimeS(196)).speedMps()).isGreaterThan(8.2);
    }
}
