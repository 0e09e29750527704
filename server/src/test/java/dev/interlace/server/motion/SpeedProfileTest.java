package dev.interlace.server.motion;

import static dev.interlace.server.testing.Roads.CAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.interlace.server.network.NetworkBuilder;
import dev.interlace.server.network.Permissions;
import dev.interlace.server.testing.Roads;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SpeedProfileTest {
    /** 100 m at 10 m/s, 20 m at 6 m/s, 100 m at 10 m/s. */
    private static SpeedProfile slowInTheMiddle() {
        NetworkBuilder builder = new NetworkBuilder();
        Roads.road(builder, "a", 10, 0, 0, 100, 0);
        Roads.road(builder, "b", 6, 100, 0, 120, 0);
        Roads.road(builder, "c", 10, 120, 0, 220, 0);
        builder.connect("a", 0, "b", 0, List.of(), Permissions.ALL);
        builder.connect("b", 0, "c", 0, List.of(), Permissions.ALL);
        return new SpeedProfile(CAR, Roads.route(builder.build(), "a", "b", "c"));
    }

    private static SpeedProfile straight() {
        return new SpeedProfile(CAR, Roads.route(Roads.cross(), "east"));
    }

    @Test
    void brakesInTimeForALimitAndSpeedsUpAfterIt() {
        // Up to 10 m/s: 5 s, 25 m. Down to 6: 1 s, 8 m, so 67 m of cruise. Then 20 m at 6.
        // Up again: 2 s, 16 m, and 84 m of cruise.
        Trajectory fastest = slowInTheMiddle().trajectoryFrom(new State(0, 0, 0));

        assertThat(fastest.endS()).isCloseTo(5 + 6.7 + 1 + 20.0 / 6 + 2 + 8.4, within(1e-9));
        assertThat(fastest.arcs()).extracting(Arc::accelerationMps2).containsExactly(2.0, 0.0, -4.0, 0.0, 2.0, 0.0);
    }

    @Test
    void aRunThatStartsLateMeetsTheProfileWhileThatIsBraking() {
        // From rest at 85 m: v^2 = 4 (s - 85). The profile: v^2 = 36 + 8 (100 - s). They meet at s = 98.
        List<Arc> run = slowInTheMiddle().runFrom(new State(0, 85, 0));

        assertThat(run.get(1).positionM()).isCloseTo(98, within(1e-9));
        assertThat(run.get(1).accelerationMps2()).isEqualTo(-4);
        assertThat(run.get(2).timeS()).isCloseTo(Math.sqrt(52) / 2 + (Math.sqrt(52) - 6) / 4, within(1e-9));
    }

    @Test
    void aShortWaitIsADipInSpeed() {
        // Slowing from v by d and recovering loses d^2 / (2 v) (1/a + 1/b) = 0.0375 d^2 seconds: 0.6 s for d = 4.
        // The hold passes 125 m at full speed at 13.1 s rather than 12.5 s.
        Trajectory held = behindHold(new State(8.1, 100, 0));

        assertThat(held.arcs()).extracting(Arc::accelerationMps2).containsExactly(0.0, -4.0, 2.0, 0.0);
        assertThat(held.arc(2).speedMps()).isCloseTo(6, within(1e-9));
        assertThat(held.endS()).isCloseTo(40.6, within(1e-9));
    }

    @Test
    void aLongWaitIsAStopWithBrakingAsLateAsPossible() {
        // Braking from 10 m/s takes 12.5 m, so it starts at 8.75 s and ends at 11.25 s.
        Trajectory held = behindHold(new State(30, 100, 0));

        assertThat(held.arcs()).extracting(Arc::timeS).containsExactly(0.0, 8.75, 11.25, 30.0, 35.0);
        assertThat(held.stateAt(20)).isEqualTo(new State(20, 100, 0));
    }

    @Test
    void aHoldAdmitsOnlyVehiclesThatCanStillBrakeForIt() {
        StopCurve hold = StopCurve.of(CAR, straight().runFrom(new State(30, 100, 0)));

        assertThat(hold.admits(new State(0, 87.5, 10))).isTrue();
        assertThat(hold.admits(new State(0, 87.6, 10))).isFalse();
    }

    private static Trajectory behindHold(State hold) {
        State start = new State(0, 0, 10);
        List<Arc> arcs = new ArrayList<>();
        StopCurve.of(CAR, straight().runFrom(start))
                .behind(StopCurve.of(CAR, straight().runFrom(hold)))
                .appendArcs(start, arcs);
        return Trajectory.until(CAR, arcs, 400);
    }
}
