package dev.interlace.server.timetable;

import static dev.interlace.server.testing.Roads.CAR;
import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.server.coordination.Stopping;
import dev.interlace.server.ground.Ground;
import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.NetworkBuilder;
import dev.interlace.server.testing.Bodies;
import dev.interlace.server.testing.Roads;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimetableTest {
    private final Network network = Roads.cross();
    private final Ground ground = new Ground(network);
    private final Timetable timetable = new Timetable();

    private Plan plan(long key, String edge, double departureS) {
        Course course = new Course(ground, CAR, Roads.route(network, edge), 10);
        return new Plan(key, course, course.profile().trajectoryFrom(course.entryAt(departureS)));
    }

    /**
     * At 10 m/s the reach is 12.5 m. On one lane the leader takes 6.1 m with margins, so 1.96 s with the clocks.
     * At the crossing
     * it takes 8.3 m, so 2.18 s.
     */
    @ParameterizedTest
    @CsvSource({
        "east, 1.959, true", "east, 1.961, false", "east, -1.959, true", "east, -1.961, false",
        "north, 2.179, true", "north, 2.181, false", "north, -2.179, true", "north, -2.181, false",
        "north, 0, true"
    })
    void twoVehiclesNeverBlockTheSameGroundAtOnce(String edge, double laterS, boolean clashes) {
        timetable.book(plan(1, "east", 10), 0);

        assertThat(!timetable.clashes(plan(2, edge, 10 + laterS), 0).isEmpty()).isEqualTo(clashes);
    }

    @Test
    void theBruteForceCheckOfOtherTestsSeesAClash() {
        assertThat(Bodies.breaches(List.of(plan(1, "east", 0), plan(2, "north", 1.5))))
                .isNotEmpty();
        assertThat(Bodies.breaches(List.of(plan(1, "east", 0), plan(2, "north", 2.2))))
                .isEmpty();
    }

    @Test
    void twoPlansOfOneVehicleBothBlockOthersButNotEachOther() {
        Plan old = plan(1, "east", 10);
        timetable.book(old, 0);
        assertThat(timetable.clashes(plan(1, "east", 11), 0)).isEmpty();
        timetable.book(plan(1, "east", 11), 0);

        assertThat(timetable.clashes(plan(2, "north", 10.5), 0)).hasSize(2);
        timetable.release(old);
        assertThat(timetable.clashes(plan(2, "north", 10.5), 0)).hasSize(1);
    }

    /**
     * One stands on a road that is too narrow for two. The other was to come the opposite way, and has fallen silent.
     */
    @Test
    void noVehicleDrivesOffIntoTheStretchOfOneThatMayStandAheadOfIt() {
        NetworkBuilder builder = new NetworkBuilder();
        Roads.road(builder, "east", 10, 0, 0, 300, 0);
        Roads.road(builder, "west", 10, 300, 10, 210, 10, 200, 0, 100, 0, 90, 10, 0, 10);
        Network narrows = builder.build();
        Ground shared = new Ground(narrows);
        Course east = new Course(shared, CAR, Roads.route(narrows, "east"), 0);
        Course west = new Course(shared, CAR, Roads.route(narrows, "west"), 10);
        Plan oncoming = new Plan(1, west, west.profile().trajectoryFrom(west.entryAt(0)));
        timetable.book(Stopping.from(oncoming, new State(5, 50, 0), 1).orAsFarAs(oncoming.trajectory()), 0);

        List<Arc> arcs = List.of(new Arc(50, 120, 0, 0, 0), new Arc(60, 120, 0, 2, 0), new Arc(65, 145, 10, 0, 0));
        Plan drivingOff = new Plan(2, east, Trajectory.until(CAR, arcs, 300));

        assertThat(timetable.clashes(drivingOff, 55)).isNotEmpty();
    }

    @Test
    void findsTheSamePassagesAsAPlainListWhilePlansComeAndGo() {
        Random random = new Random(3);
        List<Plan> booked = new ArrayList<>();
        Course course = plan(0, "east", 0).course();
        for (int step = 0; step < 2000; step++) {
            if (booked.size() < 5 || random.nextInt(100) > booked.size()) {
                Arc arc = new Arc(500 * random.nextDouble(), 5, 1 + 9 * random.nextDouble(), 0, 0);
                booked.add(new Plan(step, course, Trajectory.until(CAR, List.of(arc), 400)));
                timetable.book(booked.get(booked.size() - 1), 0);
            } else {
                timetable.release(booked.remove(random.nextInt(booked.size())));
            }
            double fromS = 600 * random.nextDouble();
            List<Plan> found = new ArrayList<>();
            timetable.forEachPassage(course.sweep(0), fromS, fromS + 10, passage -> found.add(passage.plan()));

            assertThat(found)
                    .containsExactlyInAnyOrderElementsOf(booked.stream()
                            .filter(plan -> plan.departureS() - 0.05 <= fromS + 10 && plan.clearS() > fromS)
                            .toList());
        }
    }

    @Test
    void anOverlayAnswersAsIfItsPlansWereBookedAndLeavesTheTimetableAlone() {
        Random random = new Random(5);
        int clashesWithAdded = 0;
        for (int round = 0; round < 200; round++) {
            Timetable live = new Timetable();
            Timetable withAll = new Timetable();
            List<Plan> plans = LongStream.range(0, 12)
                    .mapToObj(key -> randomPlan(key, random))
                    .toList();
            plans.forEach(plan -> withAll.book(plan, 0));
            plans.subList(0, 8).forEach(plan -> live.book(plan, 0));
            Plan probe = randomPlan(99, random);
            List<Clash> before = live.clashes(probe, 0);

            Overlay overlay = live.overlay();
            plans.subList(8, 12).forEach(plan -> overlay.add(plan, 0));

            assertThat(overlay.clashes(probe, 0)).isEqualTo(withAll.clashes(probe, 0));
            assertThat(passages(overlay, probe)).isEqualTo(passages(withAll, probe));
            assertThat(overlay.holdingCount()).isEqualTo(withAll.holdingCount());
            assertThat(live.clashes(probe, 0)).isEqualTo(before);
            clashesWithAdded += overlay.clashes(probe, 0).size() - before.size();
        }
        assertThat(clashesWithAdded).isGreaterThan(200);
    }

    /** Departures are on whole seconds, so that many passages enter at the same instant. */
    private Plan randomPlan(long key, Random random) {
        Plan whole = plan(key, random.nextBoolean() ? "east" : "north", random.nextInt(10));
        return random.nextInt(4) == 0 ? Stopping.at(whole, 10 + 25 * random.nextDouble(), 4) : whole;
    }

    private static List<Passage> passages(TimetableView view, Plan along) {
        List<Passage> found = new ArrayList<>();
        view.forEachPassage(along.course().sweep(0), 5, 30, found::add);
        return found;
    }

    @Test
    void theCheckOfPlansNamesWhatCannotBeDriven() {
        Plan good = plan(1, "east", 0);

        assertThat(PlanCheck.fault(good)).isEmpty();
        assertThat(faultOf(good, new Arc(0, 5, 10.01, 0, 0))).contains("too fast");
        assertThat(faultOf(good, new Arc(0, 5, 0, 2.1, 0), new Arc(1, 6.05, 2.1, 0, 0)))
                .contains("acceleration");
        assertThat(faultOf(good, new Arc(0, 5, 9, 0, 0), new Arc(1, 15, 9, 0, 0)))
                .contains("jumps");
        assertThat(faultOf(good, new Arc(0, 5, 1, -2, 0), new Arc(1, 5, 9, 0, 0)))
                .contains("reverses");
        assertThat(PlanCheck.fault(
                                good.with(new Trajectory(CAR, good.trajectory().arcs(), 30)))
                        .orElseThrow())
                .contains("does not end");
    }

    private static String faultOf(Plan plan, Arc... arcs) {
        return PlanCheck.fault(plan.with(Trajectory.until(CAR, List.of(arcs), 400)))
                .orElse("");
    }
}
