package dev.interlace.server.dispatch;

import static dev.interlace.server.testing.Roads.CAR;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.hash.HashCode;
import dev.interlace.server.dispatch.link.EndReason;
import dev.interlace.server.dispatch.link.Offer;
import dev.interlace.server.maps.Grid;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.NetworkBuilder;
import dev.interlace.server.testing.Bodies;
import dev.interlace.server.testing.Roads;
import dev.interlace.server.testing.TestVehicle;
import dev.interlace.server.testing.World;
import dev.interlace.server.timetable.Plan;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * <pre>
 *                 ^
 *   east ---------+------->     The early car is at the crossing at 39.5 s. The newcomer leaves at 29.1 s and would
 *                 |             be there at 38.6 s, so it displaces the early one by 1.28 s, or yields by 3.08 s.
 *               north
 * </pre>
 */
class DispatcherTest {
    private final World world = new World(crossing());
    private final TestVehicle early = world.vehicle(world.itinerary(CAR, 0, "east"));
    private final TestVehicle newcomer = world.vehicle(world.itinerary(CAR, 29.1, "north"));

    private static Network crossing() {
        NetworkBuilder builder = new NetworkBuilder();
        Roads.road(builder, "east", 10, -400, 0, 100, 0);
        Roads.road(builder, "north", 10, 0, -100, 0, 100);
        return builder.build();
    }

    /** Leaves the early car with a new plan that it has not answered, and the newcomer waiting for that. */
    private void displaceWithoutAnswer() {
        early.join();
        early.answers = false;
        world.loop.runUntil(28);
        newcomer.join();
        assertThat(early.offers).hasSize(2);
    }

    private void assertAllEndsWell() {
        world.loop.runToEnd();
        assertThat(Bodies.breaches(world.drivenPlans())).isEmpty();
        assertThat(world.dispatcher.tripCount()).isZero();
        assertThat(world.timetable.passageCount()).isZero();
    }

    @Test
    void aPlanThatUsesAnothersGroundIsSentOnlyOnceThatOneHasAccepted() {
        displaceWithoutAnswer();
        assertThat(newcomer.offers).isEmpty();
        assertThat(world.timetable.planCount()).isEqualTo(3);

        early.answer(early.lastOffer());
        world.loop.runFor(0);

        assertThat(newcomer.held.plan().arrivalS()).isEqualTo(29.1 + 19.5);
        assertThat(early.held.replacesVersion()).isEqualTo(early.offers.get(0).version());
        assertThat(world.timetable.planCount()).isEqualTo(2);
        assertAllEndsWell();
        assertThat(early.endReason).isEqualTo(EndReason.ARRIVED);
    }

    @Test
    void aRefusalMakesTheNewcomerYield() {
        displaceWithoutAnswer();

        world.dispatcher.refuse(early.link(), early.lastOffer().version());
        early.answers = false;
        world.loop.runFor(0);

        assertThat(newcomer.held.plan().arrivalS()).isGreaterThan(29.1 + 19.5 + 3);
        assertAllEndsWell();
    }

    @Test
    void silenceFreesNeitherPlan() {
        displaceWithoutAnswer();
        Offer unanswered = early.lastOffer();
        world.dispatcher.disconnect(early.link());

        world.loop.runFor(5);

        assertThat(world.timetable.planCount()).isEqualTo(3);
        assertThat(Bodies.breaches(world.drivenPlans())).isEmpty();
        early.motion = unanswered.plan();
        early.held = unanswered;
        early.join();
        assertAllEndsWell();
    }

    @Test
    void aJoinThatHoldsTheNewVersionStandsInForALostAccept() {
        displaceWithoutAnswer();
        early.held = early.lastOffer();
        early.motion = early.held.plan();

        early.join();

        assertThat(early.aborts).as("the old link is closed").isEqualTo(1);
        assertThat(newcomer.held.plan().arrivalS()).isEqualTo(29.1 + 19.5);
        assertAllEndsWell();
    }

    @Test
    void anUnansweredPlanIsSentAgainAfterAReconnect() {
        displaceWithoutAnswer();
        early.answers = true;

        early.join();

        assertThat(early.offers.get(2)).isEqualTo(early.offers.get(1));
        assertThat(early.plansAccepted).isEqualTo(2);
        assertAllEndsWell();
    }

    @Test
    void repeatedAndStaleAnswersChangeNothingAndUnknownOnesAreNamed() {
        displaceWithoutAnswer();
        long first = early.held.version();

        world.dispatcher.accept(early.link(), first);
        world.dispatcher.refuse(early.link(), first);
        assertThat(early.problems).isEmpty();
        world.dispatcher.accept(early.link(), 999);
        world.dispatcher.accept(newcomer.link(), early.lastOffer().version() + 1);

        assertThat(early.problems).containsExactly("Accept names version 999, which was never sent");
        assertThat(newcomer.problems).as("its plan is booked and not sent").hasSize(1);
        assertThat(world.timetable.planCount()).isEqualTo(3);
    }

    @Test
    void aVehicleOutOfReachIsNotDisplaced() {
        early.join();
        world.loop.runUntil(20);
        world.dispatcher.disconnect(early.link());
        world.loop.runUntil(28);

        newcomer.join();

        assertThat(early.offers).hasSize(1);
        assertThat(newcomer.held.plan().arrivalS()).isGreaterThan(29.1 + 19.5 + 3);
    }

    @Test
    void aFirstPlanThatComesLateIsMadeAgainWithMoreNotice() {
        early.connect();
        early.latencyS = () -> 0.5;

        world.loop.runFor(10);

        assertThat(early.offers.size()).isBetween(2, 6);
        assertThat(early.held).isSameAs(early.lastOffer());
        assertThat(world.timetable.planCount()).isEqualTo(1);
    }

    @Test
    void anotherSecretCannotTakeOverATrip() {
        early.join();
        newcomer.id = early.id;
        newcomer.secret = HashCode.fromInt(2);

        newcomer.join();

        assertThat(newcomer.endReason).isEqualTo(EndReason.DUPLICATE_ID);
        assertThat(early.aborts).isZero();
        assertAllEndsWell();
    }

    @Test
    void aFinishedTripIsNotAdmittedAgainByALateReconnect() {
        early.join();
        assertAllEndsWell();

        early.join();

        assertThat(early.endReason).isEqualTo(EndReason.UNKNOWN_TRIP);
        assertThat(world.dispatcher.tripCount()).isZero();
    }

    @Test
    void cancellingFreesAPlanOnlyBeforeDeparture() {
        early.join();
        world.loop.runUntil(5);
        newcomer.join();

        world.dispatcher.cancel(newcomer.link(), 5);
        world.dispatcher.cancel(early.link(), 5);
        world.dispatcher.cancel(early.link(), Double.NaN);
        world.loop.runFor(0);

        assertThat(newcomer.endReason).isEqualTo(EndReason.CANCELLED);
        assertThat(early.problems).hasSize(2);
        assertThat(early.endReason).isNull();
        assertThat(world.dispatcher.tripCount()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"3, 3", "1000, 20"})
    void planningGivesWayToUrgentTasksButNotForEverAndComesToTheSamePlan(int urgentTasks, int brokenOff) {
        World undisturbed = new World(Roads.cross());
        Plan expected = undisturbed
                .vehicle(undisturbed.itinerary(Roads.CAR, 0, "east"))
                .join()
                .held
                .plan();
        World busy = new World(undisturbed.network);
        AtomicInteger seen = new AtomicInteger();
        busy.loop.urgent = () -> seen.get() < urgentTasks && seen.incrementAndGet() > 0;

        TestVehicle vehicle = busy.vehicle(busy.itinerary(Roads.CAR, 0, "east")).join();

        assertThat(seen).hasValue(brokenOff);
        assertThat(vehicle.offers).hasSize(1);
        assertThat(vehicle.held.plan().trajectory().arcs())
                .isEqualTo(expected.trajectory().arcs());
    }

    @Test
    void aTripWithNoRouteIsRefused() {
        TestVehicle lost =
                world.vehicle(world.itinerary(CAR, 0, "east", "north")).join();

        assertThat(lost.endReason).isEqualTo(EndReason.NO_ROUTE);
        assertThat(world.dispatcher.tripCount()).isZero();
    }

    @Test
    void aVehicleThatRefusesEverythingIsSentAwayInTheEnd() {
        early.answers = false;
        early.join();
        for (int i = 0; i < 10_000 && early.endReason == null; i++) {
            world.dispatcher.refuse(early.link(), early.lastOffer().version());
            world.loop.runFor(0.1);
        }

        assertThat(world.loop.nowS()).as("it has had time to mend its clock").isGreaterThan(100);
        assertThat(early.endReason).isEqualTo(EndReason.FAILED);
        assertThat(world.timetable.planCount()).isZero();
    }

    @Test
    void aBookingForTomorrowIsNoQueueForALongTripToday() {
        World grid = new World(new Grid(2, 2).build());
        grid.vehicle(grid.itinerary(CAR, 80_000, "x1y1-x2y1")).join();
        String[] laps = Collections.nCopies(7, List.of("x1y1-x2y1", "x2y2-x1y2")).stream()
                .flatMap(List::stream)
                .toArray(String[]::new);

        assertThat(grid.vehicle(grid.itinerary(CAR, 0, laps)).join().motion.departureS())
                .isLessThan(1);
    }
}
