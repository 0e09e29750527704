package dev.interlace.simulator.fleet;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.simulator.faults.LinkAvailability;
import dev.interlace.simulator.fleet.IncidentRecord.Failure;
import dev.interlace.simulator.fleet.IncidentRecord.Kind;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/**
 * A vehicle breaks down at 10 s, and two collide at 14 s. A message takes up to 0.3 s and the server 0.1 s, so a prompt
 * warning comes by 10.7 s. The other vehicle could have stopped had it braked by 13 s, unless a test says otherwise.
 */
class BlameTest {
    private final Blame blame = new Blame(ServerPromises.EMBEDDED);

    private record Approach(double lastChanceS, double brakedFullyS) implements IncidentRecord.Motion {
        @Override
        public boolean couldHaveStopped(double fromS) {
            return fromS <= lastChanceS;
        }

        @Override
        public boolean hasBrakedFully(double fromS) {
            return brakedFullyS <= fromS;
        }
    }

    private static LinkAvailability downBetween(double fromS, double toS) {
        LinkAvailability link = new LinkAvailability(0.3);
        link.set(true, -100);
        link.set(false, fromS);
        link.set(true, toS);
        return link;
    }

    private static LinkAvailability up() {
        return downBetween(1, 2);
    }

    private static IncidentRecord failed(Kind kind, double timeS, LinkAvailability link) {
        return new IncidentRecord(
                List.of(new Failure(kind, timeS, timeS)), NaN, List.of(), new Approach(13, NaN), link);
    }

    private static IncidentRecord broken(LinkAvailability link) {
        return failed(Kind.TOLD, 10, link);
    }

    private static IncidentRecord unwarned(LinkAvailability link) {
        return new IncidentRecord(List.of(), NaN, List.of(), new Approach(13, NaN), link);
    }

    /** It was too close from the start. */
    private static IncidentRecord ordered(double orderS, double brakedFullyS) {
        return new IncidentRecord(List.of(), orderS, List.of(orderS), new Approach(9, brakedFullyS), up());
    }

    private Optional<Excuse> excuse(IncidentRecord one, IncidentRecord other) {
        assertThat(blame.excuse(one, other, 14)).isEqualTo(blame.excuse(other, one, 14));
        return blame.excuse(one, other, 14);
    }

    @Test
    void brakingFullyForAPromptOrderIsAnExcuse() {
        assertThat(excuse(broken(up()), ordered(10.69, 10.69))).contains(Excuse.TOO_CLOSE);
        assertThat(excuse(ordered(10.5, NaN), ordered(10.5, 10.5))).contains(Excuse.TOO_CLOSE);
    }

    @Test
    void anOrderThatCameLaterThanTheLinksAllowedIsNone() {
        assertThat(excuse(broken(up()), ordered(10.71, 10.71))).isEmpty();
    }

    @Test
    void anOrderThatWasNotObeyedInFullIsNone() {
        assertThat(excuse(broken(up()), ordered(10.5, NaN))).isEmpty();
        assertThat(excuse(broken(up()), ordered(10.5, 11))).isEmpty();
    }

    @Test
    void aVehicleThatCouldHaveBeenWarnedHasNone() {
        assertThat(excuse(broken(up()), unwarned(up()))).isEmpty();
        assertThat(excuse(ordered(10.5, 10.5), unwarned(up()))).isEmpty();
        // The warning was through by 10.7 s in the first case, and by 12.7 s in the second.
        assertThat(excuse(broken(up()), unwarned(downBetween(11, 20)))).isEmpty();
        assertThat(excuse(broken(up()), unwarned(downBetween(9, 12)))).isEmpty();
    }

    @Test
    void theBrokenVehiclesOwnBrakingIsNone() {
        IncidentRecord braking = new IncidentRecord(
                List.of(new Failure(Kind.TOLD, 10, 10)), 10.5, List.of(10.5), new Approach(9, 10), up());

        assertThat(excuse(braking, unwarned(up()))).isEmpty();
    }

    @Test
    void eitherLinkBeingDownUntilTooLateIsAnExcuse() {
        assertThat(excuse(broken(up()), unwarned(downBetween(9, 13.8)))).contains(Excuse.OUT_OF_REACH);
        assertThat(excuse(broken(downBetween(9, 20)), unwarned(up()))).contains(Excuse.OUT_OF_REACH);
    }

    /** The server looks once a second for those that have been silent for 20 s. */
    @Test
    void aLossOfPowerIsAnExcuseOnlyUntilItsSilenceShows() {
        assertThat(excuse(failed(Kind.SILENT, -7, downBetween(-7, 99)), unwarned(up())))
                .contains(Excuse.SILENT_OBSTACLE);
        assertThat(excuse(failed(Kind.SILENT, -9, downBetween(-9, 99)), unwarned(up())))
                .isEmpty();
    }

    @Test
    void nothingIsExcusedWithoutABreakdownOrDeviation() {
        assertThat(excuse(unwarned(downBetween(9, 20)), unwarned(downBetween(9, 20))))
                .isEmpty();
    }

    @Test
    void anOrderCountsAsPartOfAnIncidentOnlyIfItCanHaveLeftDuringOne() {
        assertThat(blame.explainsOrder(up(), 5)).isFalse();
        blame.vehicleStopped();
        assertThat(blame.explainsOrder(up(), 5)).isTrue();
        blame.vehicleResumed(10);

        assertThat(blame.explainsOrder(up(), 10.6)).isTrue();
        assertThat(blame.explainsOrder(up(), 10.8)).isFalse();
        assertThat(blame.explainsOrder(downBetween(9, 13), 13.2)).isTrue();
    }
}
