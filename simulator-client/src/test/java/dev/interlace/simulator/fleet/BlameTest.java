package dev.interlace.simulator.fleet;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.simulator.faults.LinkAvailability;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** A vehicle breaks down at 10 s, and two collide at 14 s. A message takes up to 0.3 s. */
class BlameTest {
    private final Blame blame = new Blame();

    private static LinkAvailability downBetween(double fromS, double toS) {
        LinkAvailability coverage = new LinkAvailability(0.3);
        coverage.set(true, 0);
        coverage.set(false, fromS);
        coverage.set(true, toS);
        return coverage;
    }

    private static LinkAvailability up() {
        return downBetween(1, 2);
    }

    private static IncidentRecord broken(LinkAvailability coverage) {
        return new IncidentRecord(10, 0, NaN, NaN, coverage);
    }

    private static IncidentRecord unwarned(LinkAvailability coverage) {
        return new IncidentRecord(NaN, 0, NaN, NaN, coverage);
    }

    private static IncidentRecord ordered(double brakingInVainS) {
        return new IncidentRecord(NaN, 0, 10.5, brakingInVainS, up());
    }

    private Optional<Excuse> afterBreakdown(IncidentRecord one, IncidentRecord other) {
        blame.incidentBegan();
        assertThat(blame.excuse(one, other, 14)).isEqualTo(blame.excuse(other, one, 14));
        return blame.excuse(one, other, 14);
    }

    @Test
    void brakingFullyForALateOrderIsAnExcuse() {
        assertThat(afterBreakdown(broken(up()), ordered(10.5))).contains(Excuse.TOO_CLOSE);
        assertThat(afterBreakdown(ordered(NaN), ordered(10.5))).contains(Excuse.TOO_CLOSE);
    }

    @Test
    void anOrderThatCameInTimeIsNone() {
        assertThat(afterBreakdown(broken(up()), ordered(NaN))).isEmpty();
    }

    @Test
    void aVehicleThatCouldHaveBeenWarnedHasNone() {
        assertThat(afterBreakdown(broken(up()), unwarned(up()))).isEmpty();
        assertThat(afterBreakdown(ordered(10.5), unwarned(up()))).isEmpty();
        // The warning was through by 10.6 s in the first case, and by 12.3 s in the second.
        assertThat(afterBreakdown(broken(up()), unwarned(downBetween(11, 20)))).isEmpty();
        assertThat(afterBreakdown(broken(up()), unwarned(downBetween(9, 12)))).isEmpty();
    }

    @Test
    void theBrokenVehiclesOwnBrakingIsNone() {
        assertThat(afterBreakdown(new IncidentRecord(10, 0, 10.5, 10.5, up()), ordered(NaN)))
                .isEmpty();
    }

    @Test
    void eitherLinkBeingDownUntilTooLateIsAnExcuse() {
        assertThat(afterBreakdown(broken(up()), unwarned(downBetween(9, 13.8)))).contains(Excuse.OUT_OF_REACH);
        assertThat(afterBreakdown(broken(downBetween(9, 20)), unwarned(up()))).contains(Excuse.OUT_OF_REACH);
    }

    @Test
    void nothingIsExcusedWithoutABreakdownOrDeviation() {
        assertThat(blame.excuse(ordered(NaN), ordered(10.5), 14)).isEmpty();
        assertThat(blame.excuse(ordered(NaN), unwarned(downBetween(9, 20)), 14)).isEmpty();
    }
}
