package dev.interlace.server.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.interlace.server.stored.Clock;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The old leader's clock runs at rate 2 and reads 100 + 2 t at real time t. Its time of day is right. */
class ClockRecoveryTest {
    private final ClockRecovery trail = new ClockRecovery();

    private boolean live = true;

    private static long nanos(double seconds) {
        return Math.round(seconds * 1e9);
    }

    private void see(double madeS, double cameS) {
        trail.saw(
                Clock.newBuilder()
                        .setId("c")
                        .setRate(2)
                        .setTimeS(100 + 2 * madeS)
                        .setUnixTimeNs(nanos(madeS))
                        .build(),
                nanos(cameS),
                live);
    }

    private OptionalDouble estimateAt(double realS, double dayErrorS) {
        return trail.estimateS(new HostTime(nanos(realS), nanos(realS + dayErrorS)));
    }

    @Test
    void afterARestartTheTimeOfDaySaysHowLongTheServerWasAway() {
        for (int i = 0; i <= 100; i++) {
            see(i / 10.0, 60 + i / 1000.0);
        }

        assertThat(estimateAt(61, 0).orElseThrow()).isCloseTo(222, within(1e-6));
        assertThat(estimateAt(61, -55)).as("set back to before the last write").isEmpty();
    }

    /** Entries come 4 ms late, so they put the clock 8 ms too early. */
    @ParameterizedTest
    @CsvSource({"0, 122", "0.003, 122.006", "-0.5, 121.992", "-3600, 121.992", "0.5, 121.992", "3600, 121.992"})
    void aFollowerUsesItsTimeOfDayOnlyWhereTheEntriesAgree(double dayErrorS, double expectedS) {
        for (int i = 0; i <= 20; i++) {
            see(i / 2.0, i / 2.0 + (i % 3 == 0 ? 0.004 : 0.1));
        }

        assertThat(estimateAt(11, dayErrorS).orElseThrow()).isCloseTo(expectedS, within(1e-6));
    }

    @Test
    void aReplayIsNotTakenForTheLeaderWhenItHappensToKeepPace() {
        live = false;
        for (int i = 0; i <= 10; i++) {
            see(i / 2.0, 60 + i / 2.0);
        }

        assertThat(estimateAt(66, 0).orElseThrow()).isCloseTo(232, within(1e-6));
    }

    @Test
    void norAreTwoBurstsOfCatchingUp() {
        see(0, 60);
        see(3, 63);

        assertThat(estimateAt(66, 0).orElseThrow()).isCloseTo(232, within(1e-6));
    }
}
