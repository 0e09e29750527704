package dev.interlace.server.coordination;

import static dev.interlace.server.testing.Roads.CAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.interlace.server.ground.Ground;
import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.network.Network;
import dev.interlace.server.testing.Roads;
import dev.interlace.server.timetable.Course;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.Timetable;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** On two roads that cross at 200 m. Cars enter at 5 m and 10 m/s, so they take 39.5 s, and pass 2.18 s apart. */
class TrajectoryPlannerTest {
    private final Network network = Roads.cross();
    private final Ground ground = new Ground(network);
    private final Timetable timetable = new Timetable();
    private final TrajectoryPlanner planner = new TrajectoryPlanner(timetable, LegShape.FULL_SPEED, new Preemption());
    private final Course east = new Course(ground, CAR, Roads.route(network, "east"), 10);
    private final Course north = new Course(ground, CAR, Roads.route(network, "north"), 10);

    private Plan admit(Course course, double departureS) {
        Plan plan = planner.plan(
                        timetable.planCount(),
                        course,
                        PlanStart.atOrigin(course, departureS),
                        Precedence.YIELD,
                        1e9,
                        StepBudget.unlimited())
                .plan();
        timetable.book(plan, 0);
        return plan;
    }

    @Test
    void theSecondAtACrossingLosesJustEnoughAndCrossesAtFullSpeed() {
        admit(east, 0);
        Plan second = admit(north, 0.5);

        assertThat(second.departureS()).isEqualTo(0.5);
        assertThat(second.arrivalS()).isCloseTo(39.5 + 2.18, within(0.005));
        assertThat(second.trajectory()
                        .stateAt(second.trajectory().passTimeS(198.35))
                        .speedMps())
                .isEqualTo(10);
    }

    @Test
    void takesTheFirstGapThatIsLargeEnough() {
        // Gaps of 3 s and 4.37 s. It needs 4.36 s.
        List.of(0.0, 3.0, 7.37).forEach(departureS -> admit(east, departureS));

        assertThat(admit(north, 0).arrivalS()).isCloseTo(39.5 + 5.18, within(0.005));
    }

    @Test
    void aLongWaitIsSpentAtTheOrigin() {
        for (int i = 0; i < 10; i++) {
            admit(east, 2 * i);
        }
        Plan plan = admit(north, 0);

        assertThat(plan.departureS()).isCloseTo(20.18, within(0.05));
        assertThat(plan.trajectory().energy()).isZero();
    }

    @Test
    void onTheRoadALongWaitIsAStopShortOfTheCrossing() {
        Plan driving = new Plan(99, north, north.freeFlow());
        for (int i = 0; i < 10; i++) {
            admit(east, 2 * i);
        }
        Plan plan = planner.plan(99, north, PlanStart.onRoad(driving, 5), Precedence.YIELD, 1e9, StepBudget.unlimited())
                .plan();

        // The crossing starts at 198.35 m. It stands back by its reach at speed, 12.5 m, and its run-up, 25 m.
        assertThat(plan.trajectory().stateAt(25).positionM()).isCloseTo(160.85, within(1e-6));
        assertThat(plan.arrivalS()).isCloseTo(39.5 + 20.18, within(0.05));
    }

    @Test
    void tooCloseForARunUpItCrossesSlowlyAndTooCloseToStopItGetsNoPlan() {
        Plan driving = new Plan(99, north, north.freeFlow());
        for (int i = 0; i < 10; i++) {
            admit(east, 2 * i);
        }
        Plan slow = planner.plan(
                        99, north, PlanStart.onRoad(driving, 16.9), Precedence.YIELD, 1e9, StepBudget.unlimited())
                .plan();

        assertThat(timetable.clashes(slow, 17)).isEmpty();
        assertThat(slow.trajectory()
                        .stateAt(slow.trajectory().passTimeS(198.35))
                        .speedMps())
                .isBetween(5.0, 7.5);
        assertThat(planner.plan(
                        99, north, PlanStart.onRoad(driving, 18), Precedence.YIELD, 1e9, StepBudget.unlimited()))
                .isNull();
    }

    @Test
    void staysBehindASlowLeaderAllTheWay() {
        // The leader takes 79 s, and leaves the road when its front gets to the end.
        timetable.book(new Plan(99, east, Trajectory.until(CAR, List.of(new Arc(0, 5, 5, 0, 0)), 400)), 0);

        assertThat(admit(east, 10).arrivalS()).isCloseTo(79 + 1.96, within(0.05));
    }

    @Test
    void easingLosesTheSameTimeWithLessEnergy() {
        admit(east, 0);
        Plan hard = admit(north, 0.5);
        Plan eased = new Easing(timetable).ease(hard, 0, Set.of());

        assertThat(eased.arrivalS()).isEqualTo(hard.arrivalS());
        assertThat(eased.trajectory().energy()).isLessThan(hard.trajectory().energy() / 10);
        assertThat(timetable.clashes(eased, 0)).isEmpty();
    }

    @Test
    void aCubicLegLosesItsTimeByLeavingSlowlyAndFallsBackWhereThatIsNotEnough() {
        TrajectoryPlanner cubic = new TrajectoryPlanner(timetable, LegShape.CUBIC, new Preemption());
        admit(east, 0);
        Plan slowed = cubic.plan(
                        98, north, PlanStart.atOrigin(north, 0.5), Precedence.YIELD, 1e9, StepBudget.unlimited())
                .plan();
        for (int i = 1; i < 30; i++) {
            admit(east, 2 * i);
        }
        Plan stopped = cubic.plan(
                        99, north, PlanStart.atOrigin(north, 0.5), Precedence.YIELD, 1e9, StepBudget.unlimited())
                .plan();

        Arc arc = slowed.trajectory().arc(0);
        assertThat(Legs.count(slowed)).isEqualTo(new Legs.Count(1, 0));
        assertThat(arc.accelerationAt(slowed.arrivalS())).isCloseTo(0, within(1e-9));
        assertThat(arc.speedAt(slowed.arrivalS())).isLessThan(9.5);
        // The first car's rear leaves the crossing at 20.165 s, and the clocks add 0.1 s.
        assertThat(slowed.trajectory().reachTimeS(198.35)).isCloseTo(20.265, within(0.002));
        assertThat(Legs.count(stopped)).isEqualTo(new Legs.Count(0, 1));
        assertThat(timetable.clashes(stopped, 0)).isEmpty();
    }
}
