package dev.interlace.server.timetable;

import static dev.interlace.server.testing.Roads.STEERED_CAR;
import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.server.ground.Ground;
import dev.interlace.server.maps.Grid;
import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.Build;
import dev.interlace.server.motion.Cornering;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.AxlePath;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.SteeredTrack;
import dev.interlace.server.steering.PathPlanner;
import dev.interlace.server.testing.Roads;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** A right turn on the grid as planned for one build, and checked as if for one that can do less. */
class SteeringCheckTest {
    private final Network grid = new Grid(1, 1).build();
    private final Route turn = new PathPlanner(grid).steer(STEERED_CAR, Roads.route(grid, "x0y1-x1y1", "x1y1-x1y0"));
    private final Course course = new Course(new Ground(grid), STEERED_CAR, turn, 99);
    private final Plan good = new Plan(1, course, course.freeFlow());

    private Optional<String> faultFor(double angleRad, double rateRadps, double lateralMps2, double jerkMps3) {
        Vehicle lesser =
                STEERED_CAR.with(new Build(2.9, 0.95, angleRad, rateRadps, lateralMps2, jerkMps3, 7, 0.5, 0.15));
        return PlanCheck.fault(
                good.with(new Trajectory(lesser, good.trajectory().arcs(), good.arrivalS())));
    }

    @Test
    void eachLimitOfABuildIsChecked() {
        assertThat(faultFor(0.65, 0.7, 3, 5)).isEmpty();
        assertThat(faultFor(0.25, 0.7, 3, 5)).get().asString().contains("beyond its lock");
        assertThat(faultFor(0.65, 0.1, 3, 5)).get().asString().contains("too fast");
        assertThat(faultFor(0.65, 0.7, 2, 5)).get().asString().contains("too fast");
        assertThat(faultFor(0.65, 0.7, 3, 2)).get().asString().contains("jerk");
    }

    @Test
    void onlyBrakingBeforeThePlanTakesOverMayBeAnEmergencyStop() {
        Plan stopped = good.with(new Trajectory(
                STEERED_CAR,
                List.of(new Arc(0, 5, 12, 0, 0), new Arc(1, 17, 12, -6, 0), new Arc(3, 29, 0, 0, 0)),
                Trajectory.FOR_EVER_S));

        assertThat(PlanCheck.fault(stopped, 3)).isEmpty();
        assertThat(PlanCheck.fault(stopped, 2)).get().asString().contains("jerk");
    }

    @Test
    void aPathThatWheelsCannotRollIsFound() {
        assertThat(faultWith(
                        pose -> new AxlePath.Pose(
                                pose.x() + 0.05, pose.y() + 0.05, pose.headingRad(), pose.curvaturePerM()),
                        9))
                .contains("does not roll");
        assertThat(faultWith(pose -> new AxlePath.Pose(pose.x(), pose.y(), pose.headingRad(), 0), 9))
                .contains("does not roll");
        assertThat(faultWith(pose -> new AxlePath.Pose(pose.x(), pose.y(), pose.headingRad(), 0), 0))
                .contains("jumps");
    }

    /** With one pose within the intersection spoilt. */
    private String faultWith(UnaryOperator<AxlePath.Pose> spoil, int index) {
        List<SteeredTrack> tracks = new ArrayList<>(turn.steered());
        List<AxlePath.Pose> poses = new ArrayList<>(tracks.get(1).axle().poses());
        poses.set(index, spoil.apply(poses.get(index)));
        tracks.set(1, Cornering.steer(turn.track(1), AxlePath.through(poses, AxlePath.NO_FORK), STEERED_CAR.build()));
        Course spoilt = new Course(new Ground(grid), STEERED_CAR, new Route(turn.tracks(), tracks), 99);
        return PlanCheck.fault(new Plan(1, spoilt, spoilt.freeFlow())).orElseThrow();
    }

    @Test
    void aPlanThatHasBegunAnotherTurnDoesNotAgree() {
        Route left = new PathPlanner(grid).steer(STEERED_CAR, Roads.route(grid, "x0y1-x1y1", "x1y1-x1y2"));
        Plan other = new Plan(1, new Course(new Ground(grid), STEERED_CAR, left, 99), good.trajectory());

        assertThat(PlanCheck.agreeUntil(good, other, good.trajectory().passTimeS(turn.forkM(0) - 1)))
                .isTrue();
        assertThat(PlanCheck.agreeUntil(good, other, good.trajectory().passTimeS(turn.endM(0) - 1)))
                .isFalse();
    }
}
