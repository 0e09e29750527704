package dev.interlace.server.steering;

import static dev.interlace.server.testing.Roads.STEERED_BUS;
import static dev.interlace.server.testing.Roads.STEERED_CAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.interlace.server.maps.Grid;
import dev.interlace.server.maps.RandomTown;
import dev.interlace.server.motion.Build;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.AxlePath;
import dev.interlace.server.network.IntersectionArea;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.NetworkBuilder;
import dev.interlace.server.network.Point;
import dev.interlace.server.network.Polyline;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.SteeredTrack;
import dev.interlace.server.network.Track;
import dev.interlace.server.testing.Roads;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;

class PathPlannerTest {
    private static final GeometryFactory GEOMETRY = new GeometryFactory();

    private final Network grid = new Grid(1, 1).build();

    /** The lanes and the paths through intersections, each as wide as it is, with the verge. */
    private static PreparedGeometry pavementOf(Network network) {
        List<Geometry> strips = network.tracks().stream()
                .map(track -> GEOMETRY.createLineString(track.shape().points().stream()
                                .map(point -> new Coordinate(point.x(), point.y()))
                                .toArray(Coordinate[]::new))
                        .buffer(track.widthM() / 2 + PathPlanner.VERGE_M))
                .toList();
        return PreparedGeometryFactory.prepare(GEOMETRY.buildGeometry(strips).union());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void wheelsStayOnThePavementAndWithinTheirLock(int seed) {
        RandomTown town = new RandomTown(seed);
        PreparedGeometry pavement = pavementOf(town.network());
        PathPlanner paths = new PathPlanner(town.network());
        Random random = new Random(seed);
        int driven = 0;
        for (int i = 0; i < 30; i++) {
            Vehicle vehicle = i % 3 == 0 ? STEERED_BUS : town.withBuild(town.vehicle());
            Route route = paths.steer(vehicle, Roads.randomWalk(town.network(), random));
            for (double frontM = vehicle.lengthM() + 1; route != null && frontM < route.lengthM(); frontM += 0.3) {
                AxlePath.Pose pose = route.poseAt(frontM);
                double wheelbaseM = vehicle.build().wheelbaseM();
                assertThat(Math.atan(wheelbaseM * Math.abs(pose.curvaturePerM())))
                        .isLessThan(vehicle.build().steeringAngleRad());
                for (int wheel = 0; wheel < 4; wheel++) {
                    Point place = pose.point(wheel / 2 * wheelbaseM, (wheel % 2 - 0.5) * vehicle.widthM());
                    assertThat(pavement.covers(GEOMETRY.createPoint(new Coordinate(place.x(), place.y()))))
                            .as("wheel %d of %s at %.1f m on %s", wheel, vehicle, frontM, route)
                            .isTrue();
                }
            }
            driven += route == null ? 0 : 1;
        }
        assertThat(driven).isGreaterThan(10);
    }

    /** The lane east is 1.6 m south of the road's middle at y = 200, and the lane south 1.6 m west of x = 200. */
    @Test
    void aBusSwingsOverTheOppositeLaneToTurnRightAndACarDoesNot() {
        PathPlanner paths = new PathPlanner(grid);
        Route right = Roads.route(grid, "x0y1-x1y1", "x1y1-x1y0");

        assertThat(furthestEast(paths.steer(STEERED_BUS, right))).isGreaterThan(200.5);
        assertThat(furthestEast(paths.steer(STEERED_CAR, right))).isLessThan(200 - 0.3);
    }

    private static double furthestEast(Route route) {
        return route.shape().envelope().getMaxX();
    }

    @Test
    void routesShareTheirPathUpToAForkAndNoFurther() {
        PathPlanner paths = new PathPlanner(grid);
        Route right = paths.steer(STEERED_CAR, Roads.route(grid, "x0y1-x1y1", "x1y1-x1y0"));
        Route left = paths.steer(STEERED_CAR, Roads.route(grid, "x0y1-x1y1", "x1y1-x1y2"));

        assertThat(right.forkM(0)).isEqualTo(left.forkM(0)).isBetween(right.endM(0) - 20, right.endM(0));
        assertThat(right.agreesUntil(left, right.forkM(0))).isTrue();
        assertThat(right.agreesUntil(left, right.endM(0) - 1)).isFalse();
        assertThat(right.forkM(1)).as("within the turn").isNegative();
    }

    @Test
    void aPathIsTheSameWhateverWasFittedBefore() {
        Network town = new RandomTown(4).network();
        Random random = new Random(4);
        List<Route> routes =
                Stream.generate(() -> Roads.randomWalk(town, random)).limit(20).toList();
        PathPlanner shared = new PathPlanner(town);
        routes.forEach(route -> shared.steer(STEERED_CAR, route));

        for (Route route : routes) {
            assertThat(posesOf(shared.steer(STEERED_CAR, route)))
                    .isEqualTo(posesOf(new PathPlanner(town).steer(STEERED_CAR, route)));
        }
        assertThat(routes).anyMatch(route -> shared.steer(STEERED_CAR, route) != null);
    }

    private static List<AxlePath> posesOf(Route route) {
        return route == null
                ? List.of()
                : route.steered().stream().map(SteeredTrack::axle).toList();
    }

    @Test
    void carsOfAllUsualSizesFallIntoFewClasses() {
        Random random = new Random(1);
        Set<ChassisClass> classes = new HashSet<>();
        for (int i = 0; i < 1000; i++) {
            double lengthM = random.nextDouble(3.8, 5.2);
            Build build = new Build(
                    lengthM * random.nextDouble(0.56, 0.62),
                    lengthM * random.nextDouble(0.17, 0.21),
                    random.nextDouble(0.58, 0.7),
                    0.7,
                    3,
                    5,
                    7,
                    0.5,
                    0.15);
            double widthM = random.nextDouble(1.65, 2);
            ChassisClass chassis = ChassisClass.of(build, widthM);
            classes.add(chassis);

            assertThat(chassis.maxCurvaturePerM()).isLessThan(build.maxCurvaturePerM());
            assertThat(chassis.wheelbaseM()).isBetween(build.wheelbaseM(), chassis.axleToFrontM());
            assertThat(2 * chassis.halfWidthM()).isGreaterThanOrEqualTo(widthM);
        }
        assertThat(classes).hasSizeLessThan(25);
    }

    @Test
    void aFootwayInsideAnIntersectionsOutlineIsNoPavement() {
        NetworkBuilder builder = new NetworkBuilder();
        Roads.road(builder, "far", 10, 0, 100, 50, 100);
        Polyline square = Roads.line(0, 0, 20, 0, 20, 20, 0, 20);
        builder.addArea(new IntersectionArea(square, List.of(Roads.line(0, 0, 5, 0, 5, 5, 0, 5)), 0));
        builder.addArea(new IntersectionArea(Roads.line(40, 0, 60, 0, 60, 20, 40, 20), List.of(), 2));
        Pavement pavement = new Pavement(builder.build());

        assertThat(offM(pavement, 10, 10)).isZero();
        assertThat(offM(pavement, 4, 2))
                .as("a drawn footway, with 5 cm to spare")
                .isCloseTo(1.05, within(1e-6));
        assertThat(offM(pavement, 40.5, 10)).as("a rim of 2 m").isCloseTo(1.5, within(1e-6));
    }

    private static double offM(Pavement pavement, double x, double y) {
        SignedDistance offset = new SignedDistance();
        offset.distanceM = 99;
        pavement.narrow(x, y, offset);
        return offset.distanceM;
    }

    @Test
    void aSequenceThatFailedIsRuledOutWhereverItComesAndItsPartsAreNot() {
        List<Track> tracks = grid.tracks();
        Track a = tracks.get(0);
        Track b = tracks.get(1);
        Track c = tracks.get(2);
        Track d = tracks.get(3);
        UndrivableTracks undrivable = new UndrivableTracks();
        undrivable.add(List.of(a, b, c, d), false, false);
        undrivable.add(List.of(b, a), false, false);
        undrivable.add(List.of(c, a), true, false);
        undrivable.add(List.of(b, c), false, true);

        assertThat(undrivable.after(undrivable.after(List.of(d, a, b, c)), d)).isNull();
        assertThat(undrivable.after(undrivable.after(List.of(d, b, c)), d)).isNotNull();
        assertThat(undrivable.after(undrivable.after(List.of(a, b)), a))
                .as("one that starts inside another")
                .isNull();
        assertThat(undrivable.after(undrivable.after(List.of(c)), a)).isNull();
        assertThat(undrivable.after(undrivable.after(List.of(d, c)), a))
                .as("not at the start")
                .isNotNull();
        assertThat(undrivable.mayEnd(undrivable.after(List.of(a, b, c)))).isFalse();
        assertThat(undrivable.mayEnd(undrivable.after(List.of(a, c)))).isTrue();
    }
}
