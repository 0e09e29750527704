package dev.interlace.server.ground;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.server.maps.RandomTown;
import dev.interlace.server.motion.Build;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.AxlePath;
import dev.interlace.server.network.Point;
import dev.interlace.server.routing.Itinerary;
import dev.interlace.server.testing.TestVehicle;
import dev.interlace.server.testing.World;
import dev.interlace.server.timetable.Passage;
import dev.interlace.server.timetable.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Real bodies against the ground that is booked for them, in random towns with traffic that changes their plans. */
class BicycleTest {
    private static final double STEP_S = 0.005;
    private static final int STEPS_BETWEEN_CHECKS = 10;

    /** A plain kinematic bicycle, whose wheels keep to their build's angle and rate. It knows only its setpoints. */
    private static final class Bicycle {
        private final Plan plan;
        private final Build build;
        private double x;
        private double y;
        private double headingRad;
        private double steeringRad;
        private double lateralMps2;

        Bicycle(Plan plan) {
            this.plan = plan;
            this.build = plan.trajectory().vehicle().build();
            AxlePath.Pose start = plan.route().poseAt(plan.trajectory().startM());
            x = start.x();
            y = start.y();
            headingRad = start.headingRad();
            steeringRad = Math.atan(build.wheelbaseM() * start.curvaturePerM());
        }

        void drive(double timeS) {
            State middle = plan.trajectory().stateAt(timeS + STEP_S / 2);
            AxlePath.Pose wanted = plan.route().poseAt(middle.positionM());
            double leftM =
                    (y - wanted.y()) * Math.cos(wanted.headingRad()) - (x - wanted.x()) * Math.sin(wanted.headingRad());
            // So slight a correction that it only keeps rounding from adding up.
            double curvature = wanted.curvaturePerM() - 0.01 * leftM - 0.2 * Math.sin(headingRad - wanted.headingRad());
            double turnRad = clamped(
                    Math.atan(build.wheelbaseM() * curvature) - steeringRad, build.steeringRateRadps() * STEP_S);
            steeringRad = clamped(steeringRad + turnRad, build.steeringAngleRad());

            double speedMps = middle.speedMps() / Math.hypot(1, build.axleToFrontM() * wanted.curvaturePerM());
            double yawRadps = speedMps * Math.tan(steeringRad) / build.wheelbaseM();
            x += speedMps * STEP_S * Math.cos(headingRad + yawRadps * STEP_S / 2);
            y += speedMps * STEP_S * Math.sin(headingRad + yawRadps * STEP_S / 2);
            headingRad += yawRadps * STEP_S;
            lateralMps2 = Math.max(lateralMps2, Math.abs(speedMps * yawRadps));
        }

        private static double clamped(double value, double limit) {
            return Math.max(-limit, Math.min(limit, value));
        }
    }

    private static List<Plan> randomPlans(long seed) {
        RandomTown town = new RandomTown(seed);
        World world = new World(town.network());
        for (int i = 0; i < 16; i++) {
            Itinerary trip = town.itinerary(1.5 * i);
            TestVehicle vehicle = world.vehicle(new Itinerary(
                    town.withBuild(trip.vehicle()),
                    trip.waypoints(),
                    trip.earliestDepartureS(),
                    trip.departureSpeedMps()));
            world.loop.executeAt(trip.earliestDepartureS(), vehicle::connect);
        }
        world.loop.runUntil(100);
        assertThat(world.drivenPlans()).hasSizeGreaterThan(5);
        return world.drivenPlans();
    }

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Long.getLong("seeds", 4));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aBicycleThatDrivesAPlanIsAlwaysInsideItsBookedGround(long seed) {
        for (Plan plan : randomPlans(seed)) {
            Bicycle bicycle = new Bicycle(plan);
            for (int step = 0; plan.departureS() + step * STEP_S < plan.arrivalS(); step++) {
                double timeS = plan.departureS() + step * STEP_S;
                if (step % STEPS_BETWEEN_CHECKS == 0) {
                    assertBooked(plan, timeS, new AxlePath.Pose(bicycle.x, bicycle.y, bicycle.headingRad, 0), 0);
                }
                bicycle.drive(timeS);
            }
            assertThat(bicycle.lateralMps2).isLessThan(1.03 * bicycle.build.lateralAccelerationMps2());
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void soIsABodyThatUsesAllOfBothTolerances(long seed) {
        for (Plan plan : randomPlans(seed)) {
            Build build = plan.trajectory().vehicle().build();
            for (double timeS = plan.departureS(); timeS < plan.arrivalS(); timeS += 0.07) {
                for (int sign : new int[] {-1, 1}) {
                    double frontM = plan.trajectory().stateAt(timeS).positionM() + sign * build.toleranceAlongM();
                    AxlePath.Pose pose = plan.route().poseAt(frontM);
                    Point axle = pose.point(Math.max(0, frontM - plan.route().lengthM()) + Math.min(0, frontM), 0);
                    assertBooked(
                            plan,
                            timeS,
                            new AxlePath.Pose(axle.x(), axle.y(), pose.headingRad(), 0),
                            build.toleranceAcrossM());
                }
            }
        }
    }

    /** Some box that the plan holds at that instant has all four corners, each moved out by the room. */
    private static void assertBooked(Plan plan, double timeS, AxlePath.Pose pose, double roomM) {
        Vehicle vehicle = plan.trajectory().vehicle();
        double frontM = vehicle.build().axleToFrontM();
        List<Point> corners = new ArrayList<>();
        for (double aheadM : new double[] {frontM + roomM, frontM - vehicle.lengthM() - roomM}) {
            corners.add(pose.point(aheadM, vehicle.widthM() / 2 + roomM));
            corners.add(pose.point(aheadM, -vehicle.widthM() / 2 - roomM));
        }
        double plannedM = plan.trajectory().stateAt(timeS).positionM();
        for (int track = plan.firstSweptAt(timeS); track < plan.route().size(); track++) {
            Passage passage = plan.passage(track);
            Sweep sweep = plan.course().sweep(track);
            if (passage.enterS() <= timeS
                    && timeS <= passage.leaveS()
                    && holds(sweep, plannedM - passage.offsetM(), corners)) {
                return;
            }
        }
        throw new AssertionError(vehicle + " is off its ground at " + plannedM + " m of " + plan.route());
    }

    private static boolean holds(Sweep sweep, double plannedM, List<Point> corners) {
        for (SlidingBox box : sweep.boxes()) {
            double fromM = Math.max(box.fromM(), plannedM - sweep.slackM());
            double toM = Math.min(box.toM(), plannedM + sweep.slackM());
            for (int i = 0; fromM <= toM && i <= 100; i++) {
                double slidM = fromM + (toM - fromM) * i / 100 - box.fromM();
                if (corners.stream().allMatch(corner -> contains(box, slidM, corner))) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean contains(SlidingBox box, double slidM, Point point) {
        double east = point.x() - box.centre().x() - slidM * box.drift().x();
        double north = point.y() - box.centre().y() - slidM * box.drift().y();
        return Math.abs(east * box.axis().x() + north * box.axis().y()) <= box.halfLengthM()
                && Math.abs(north * box.axis().x() - east * box.axis().y()) <= box.halfWidthM();
    }
}
