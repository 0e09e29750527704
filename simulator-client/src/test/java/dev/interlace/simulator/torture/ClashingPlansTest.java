package dev.interlace.simulator.torture;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.server.dispatch.trip.Separation;
import dev.interlace.simulator.fleet.Story;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A planner that books plans which clash. It may jam a town for good, so each run is broken off. */
class ClashingPlansTest {
    private static final double END_S = 90;
    private static final String BROKEN_OFF = "time is up";

    private static Failure firstFailure(long seed, Separation separation) {
        Scenario scenario = Scenario.of(seed, new Scenario.Pace(20, 0.7, 0.12, 60), Set.of());
        Findings findings = new Findings(Story.UNTOLD);
        try (ScenarioRun run = new ScenarioRun(scenario, separation, Set.of(PlantedFault.MISS_CONFLICTS))) {
            run.world().after(END_S, () -> {
                throw new IllegalStateException(BROKEN_OFF);
            });
            run.run(findings, Story.UNTOLD);
        }
        return findings.failure().orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void vehiclesCollideUnderTimedSeparationAndNotUnderConfirmed(long seed) {
        assertThat(firstFailure(seed, Separation.TIMED).kind()).isEqualTo(Failure.Kind.COLLISION);
        assertThat(firstFailure(seed, Separation.CONFIRMED).detail()).contains(BROKEN_OFF);
    }
}
