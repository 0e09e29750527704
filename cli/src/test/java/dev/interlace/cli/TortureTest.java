package dev.interlace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.server.dispatch.trip.Separation;
import dev.interlace.simulator.torture.Failure;
import dev.interlace.simulator.torture.Mishap;
import dev.interlace.simulator.torture.PlantedFault;
import dev.interlace.simulator.torture.Torture;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TortureTest {
    private static final int LOCKED_SEED = 108;

    /** The chosen seeds and the counts of excuses hold without these. The runs of confirmed seeds have them. */
    private static final Set<Mishap> LEFT_OUT = EnumSet.of(Mishap.LANE_CLOSURE, Mishap.STOPS);

    @Test
    void fortySeedsPass() {
        assertSeedsPass(1, 40, 11);
    }

    @Test
    @Tag("slow")
    void soDoSixtySevenMore() {
        assertSeedsPass(41, LOCKED_SEED - 41, 15);
    }

    /** A known fault: a car is told in time to stop for one that has lost power, but too late to leave it a way out. */
    @Test
    @Tag("slow")
    void oneSeedEndsInALock() {
        assertThat(new Torture(Separation.TIMED, Set.of(), LEFT_OUT)
                        .run(LOCKED_SEED, null)
                        .failure())
                .map(Failure::kind)
                .contains(Failure.Kind.STUCK_TRIP);
    }

    @Test
    void underConfirmedSeparationSeedsPassWithNoExcuse() {
        assertConfirmedSeedsPass(1, 6);
    }

    @Test
    @Tag("slow")
    void soDoThirtyMoreConfirmedOnes() {
        assertConfirmedSeedsPass(7, 30);
    }

    /** In these, vehicles come to stand in circles, or reboot on routes that pass a place twice. */
    @ParameterizedTest
    @ValueSource(longs = {183, 334, 933, 950, 1067, 2103, 2771, 3310, 4072, 4774, 6713, 13412, 14543, 17164})
    @Tag("slow")
    void soDoRareOnes(long seed) {
        assertThat(new Torture(Separation.CONFIRMED, Set.of(), LEFT_OUT)
                        .run(seed, null)
                        .failure())
                .isEmpty();
    }

    /**
     * In the first, a late vehicle gets a new plan just as it arrives. In the next two, an Arrived is lost. In the last
     * two, a trial meets a clash on tracks that a vehicle will have left before its plan can change.
     */
    @ParameterizedTest
    @ValueSource(longs = {996, 1242, 3259, 5999, 6486})
    @Tag("slow")
    void soDoRareTimedOnes(long seed) {
        Set<Mishap> leftOut = EnumSet.range(Mishap.POWER_LOSS, Mishap.STOPS);

        assertThat(new Torture(Separation.TIMED, Set.of(), leftOut)
                        .run(seed, null)
                        .failure())
                .isEmpty();
    }

    private static void assertConfirmedSeedsPass(int first, int count) {
        Outcome outcome = Outcome.of("torture", "--separation", "confirmed", "--first-seed", first, "--seeds", count);

        assertThat(outcome.out())
                .contains("\n0 of " + count + " seeds failed")
                .doesNotContain(" 0 stops at a limit", " 0 mishaps: stops");
        assertThat(outcome.out().lines().filter(line -> line.contains("unavoidable")))
                .allMatch(line -> line.strip().startsWith("0 "));
    }

    private static void assertSeedsPass(int first, int count, int mostExcused) {
        Outcome outcome =
                Outcome.of("torture", "--first-seed", first, "--seeds", count, "--without=lane_closure,stops");

        assertThat(outcome.out()).contains("\n0 of " + count + " seeds failed");
        assertThat(outcome.out()
                        .lines()
                        .filter(line -> !line.matches(".*(unavoidable|seeds|limit|lane closure|: stops).*")))
                .noneMatch(line -> line.strip().startsWith("0 "));
        assertThat(outcome.out()
                        .lines()
                        .filter(line -> line.contains("unavoidable"))
                        .mapToInt(line -> Integer.parseInt(line.strip().split(" ")[0]))
                        .sum())
                .as(outcome.out())
                .isLessThanOrEqualTo(mostExcused);
        assertThat(outcome.status()).isZero();
    }

    /**
     * Half a second seldom decides, so this takes a seed in which it does, with only the mishaps that need an order.
     */
    @Test
    void ordersThatComeHalfASecondLateEndInACollisionThatIsNotExcused() {
        Set<Mishap> others = EnumSet.complementOf(EnumSet.of(Mishap.BREAKDOWN, Mishap.STALL));

        assertThat(new Torture(Separation.TIMED, Set.of(PlantedFault.DELAY_ORDERS), others)
                        .run(89, null)
                        .failure())
                .map(Failure::kind)
                .contains(Failure.Kind.COLLISION);
        assertThat(new Torture(Separation.TIMED, Set.of(), others).run(89, null).failure())
                .isEmpty();
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "DELAY_ORDERS")
    void aPlantedFaultEndsInACollision(PlantedFault fault) {
        Torture planted = new Torture(Separation.TIMED, Set.of(fault), Set.of());

        long seed = LongStream.rangeClosed(1, 300)
                .filter(each -> planted.run(each, null)
                        .failure()
                        .filter(failure -> failure.kind() == Failure.Kind.COLLISION)
                        .isPresent())
                .findFirst()
                .orElseThrow();

        assertThat(Outcome.of("torture", "--seed", seed, "--plant", fault).status())
                .isEqualTo(1);
        assertThat(Outcome.of("torture", "--seed", seed).status()).isZero();
    }

    @Test
    void aSeedTellsTheSameStoryEachTime() {
        String story = Outcome.of("torture", "--seed", 3).out();

        assertThat(story)
                .contains("v0 ", "takes plan")
                .isEqualTo(Outcome.of("torture", "--seed", 3).out());
    }
}
