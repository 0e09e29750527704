package dev.interlace.server.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.interlace.server.storage.ClockRecovery.Estimate;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The old leader's clock runs at rate 2 and reads 100 + 2 t at real time t. Its time of day is right. */
class ClockRecoveryTest {
    private final ClockRecovery trail = new ClockRecovery();

    private boolean live = true;
    private String leadersBoot = "another";

    private static long nanos(double seconds) {
        return Math.round(seconds * 1e9);
    }

    private void see(double madeS, double cameS) {
        trail.saw(
                new HostTime(nanos(madeS), nanos(madeS), leadersBoot, nanos(madeS))
                        .stamp()
                        .setId("c")
                        .setRate(2)
                        .setTimeS(100 + 2 * madeS)
                        .build(),
                nanos(cameS),
                live);
    }

    private Optional<Estimate> estimate(double realS, double dayErrorS) {
        return trail.estimate(new HostTime(nanos(realS), nanos(realS + dayErrorS), "ours", nanos(realS)));
    }

    private Optional<Double> estimateAt(double realS, double dayErrorS) {
        return estimate(realS, dayErrorS).map(Estimate::timeS);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1, 5, 31_536_000, -5, -31_536_000})
    void withinOneBootTheTimeOfDayHasNoSay(double dayErrorS) {
        leadersBoot = "ours";
        see(10, 60);

        Estimate estimate = estimate(61, dayErrorS).orElseThrow();

        assertThat(estimate.timeS()).isCloseTo(222, within(1e-6));
        assertThat(estimate.dayAheadS()).isCloseTo(dayErrorS, within(1e-6));
        assertThat(estimate.unconfirmedS()).isZero();
    }

    /** The reading is from real time 10, and the time of day says that it is now 1,000. */
    @ParameterizedTest
    @CsvSource({
        "a coarse uptime,            ours, 61, 60.991, 222",
        "a suspension,               ours, 61, 361,    822",
        "a container's own uptime,   ours, 61, 20,     2100",
        "a restored machine,         ours, 5,  5,      2100",
        "a host that names no boot,  '',   61, 61,     2100"
    })
    void theUptimeAddsSuspensionsUnlessItCannotBeOfTheSameBoot(
            String what, String boot, double monotonicS, double uptimeS, double expectedS) {
        leadersBoot = boot;
        see(10, monotonicS);

        HostTime now = new HostTime(nanos(monotonicS), nanos(1000), boot, nanos(uptimeS));

        assertThat(trail.estimate(now).orElseThrow().timeS()).as(what).isCloseTo(expectedS, within(1e-6));
    }

    @Test
    void timeThatAMemberHasSeenPassIsNoUnconfirmedAbsence() {
        see(0, 30);

        assertThat(estimate(5000, 0).orElseThrow().unconfirmedS()).isCloseTo(30, within(1e-6));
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
        assertThat(estimate(11, dayErrorS).orElseThrow().unconfirmedS()).isZero();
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
