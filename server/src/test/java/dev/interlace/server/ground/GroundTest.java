package dev.interlace.server.ground;

import static dev.interlace.server.testing.Roads.BUS;
import static dev.interlace.server.testing.Roads.CAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import dev.interlace.server.maps.RandomTown;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.NetworkBuilder;
import dev.interlace.server.network.Polyline;
import dev.interlace.server.network.Route;
import dev.interlace.server.steering.PathPlanner;
import dev.interlace.server.testing.Bodies;
import dev.interlace.server.testing.Roads;
import dev.interlace.server.timetable.Course;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Polygon;

class GroundTest {
    private static List<Conflict> conflicts(Sweep mine, Sweep other) {
        return mine.neighbours().stream()
                .filter(neighbour -> neighbour.sweep() == other)
                .flatMap(neighbour -> neighbour.conflicts().stream())
                .toList();
    }

    private static List<Conflict> conflicts(Network network, Vehicle first, String a, Vehicle second, String b) {
        Ground ground = new Ground(network);
        return conflicts(
                ground.sweeps(first, Roads.route(network, a), 20).get(0),
                ground.sweeps(second, Roads.route(network, b), 20).get(0));
    }

    @Test
    void aRightAngledCrossingIsBlockedForTheOtherWidthAndOwnLength() {
        // The front touches the other's side 0.9 m before the centre, and the rear leaves it 5.9 m after. Each body
        // has 0.55 m more at each end, and 0.2 m more on each side.
        List<Conflict> found = conflicts(Roads.cross(), CAR, "east", CAR, "north");

        assertThat(found).hasSize(1);
        assertThat(found.get(0).fromM()).isCloseTo(198.35, within(1e-6));
        assertThat(found.get(0).toM()).isCloseTo(206.65, within(1e-6));
        assertThat(found.get(0).whenFollowing()).singleElement().satisfies(band -> {
            assertThat(band.toM()).isCloseTo(band.fromM(), within(1e-6));
            assertThat(band.leadM()).isCloseTo(8.3, within(1e-6));
        });
    }

    @Test
    void followingOnALaneTakesTheLeadersLength() {
        Conflict conflict = conflicts(Roads.cross(), CAR, "east", BUS, "east").get(0);

        assertThat(conflict.whenFollowing().get(0).leadM()).isCloseTo(13.1, within(1e-6));
        assertThat(conflict.whenLeading().get(0).leadM()).isCloseTo(6.1, within(1e-6));
    }

    @Test
    void aSteeredLeaderIsFollowedAtItsClassLengthAndBothTolerances() {
        // Its class reaches 3.9 m ahead of the rear axle and 1.2 m behind.
        // Two such boxes are 5.1 m apart, plus twice 0.2 m all round, plus twice 0.5 m along.
        Network cross = Roads.cross();
        Route east = new PathPlanner(cross).steer(Roads.STEERED_CAR, Roads.route(cross, "east"));
        Sweep sweep = new Ground(cross).sweeps(Roads.STEERED_CAR, east, 20).get(0);

        assertThat(conflicts(sweep, sweep).get(0).whenFollowing().get(0).leadM())
                .isCloseTo(6.5, within(1e-6));
    }

    @Test
    void aBusCutsACornerThatACarDoesNot() {
        // Two lanes 4.2 m apart through a right angle. Halfway round, a body's middle is length / sqrt(8) inside the
        // corner: 1.8 m for a car and 4.2 m for a bus. The inner lane's corner is 5.9 m inside.
        NetworkBuilder builder = new NetworkBuilder();
        Roads.road(builder, "outer", 10, -100, 0, 0, 0, 0, -100);
        Roads.road(builder, "inner", 10, -100, -4.2, -4.2, -4.2, -4.2, -100);
        Network network = builder.build();

        assertThat(conflicts(network, CAR, "outer", CAR, "inner")).isEmpty();
        assertThat(conflicts(network, BUS, "outer", CAR, "inner")).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void everyOverlapOfRealBodiesIsInAConflictThatForbidsItInBothOrders(int seed) {
        record Pose(Sweep sweep, double positionM, Polygon body) {}
        RandomTown town = new RandomTown(seed);
        Ground ground = new Ground(town.network());
        Random random = new Random(seed);
        PathPlanner paths = new PathPlanner(town.network());
        List<Pose> poses = new ArrayList<>();
        for (int i = 0; i < 60; i++) {
            Vehicle vehicle = i % 2 == 0 ? town.vehicle() : town.withBuild(town.vehicle());
            Route route = paths.steer(vehicle, Roads.randomWalk(town.network(), random));
            if (route == null) {
                continue;
            }
            Polyline path = route.shape();
            List<Sweep> sweeps = ground.sweeps(vehicle, route, 0);
            for (int k = 0; k < 40; k++) {
                int track = random.nextInt(route.size());
                double positionM = random.nextDouble() * route.path(track).lengthM();
                double frontM = route.startM(track) + positionM;
                // A steered vehicle is truly there, and its plan has it ahead or behind by its whole tolerance.
                poses.add(
                        route.isSteered()
                                ? new Pose(
                                        sweeps.get(track),
                                        positionM
                                                + (k % 2 * 2 - 1)
                                                        * vehicle.build().toleranceAlongM(),
                                        Bodies.steeredBody(route, frontM, vehicle))
                                : new Pose(sweeps.get(track), positionM, Bodies.body(path, frontM, vehicle)));
            }
        }
        int overlaps = 0;
        for (Pose a : poses) {
            for (Pose b : poses) {
                if (a.body().intersects(b.body())) {
                    overlaps++;
                    assertThat(conflicts(a.sweep(), b.sweep()).stream()
                                    .anyMatch(c -> forbids(c.whenFollowing(), a.positionM(), b.positionM())
                                            && forbids(c.whenLeading(), b.positionM(), a.positionM())
                                            && a.positionM() <= c.toM()
                                            && a.positionM() >= c.fromM()))
                            .as("%s and %s", a, b)
                            .isTrue();
                }
            }
        }
        assertThat(overlaps).isGreaterThan(10_000);
    }

    private static boolean forbids(List<Band> bands, double followerM, double leaderM) {
        return bands.stream()
                .anyMatch(
                        band -> followerM >= band.fromM() && leaderM <= Math.min(followerM, band.toM()) + band.leadM());
    }

    @Test
    void aSweepIsForgottenOnlyWhenItIsNeitherBookedNorAskedForAndComesBackWithItsConflicts() {
        Network cross = Roads.cross();
        Ground ground = new Ground(cross);
        Course east = new Course(ground, CAR, Roads.route(cross, "east"), 0);
        Sweep idle = east.sweep(0);
        Sweep booked = new Course(ground, CAR, Roads.route(cross, "north"), 0).sweep(0);
        List<Conflict> before = conflicts(idle, booked);
        Runnable round = () -> cross.tracks().forEach(track -> ground.forgetUnused(track, sweep -> sweep == booked));

        round.run();
        assertThat(idle.isForgotten()).as("asked for in this round").isFalse();
        round.run();

        assertThat(idle.isForgotten()).isTrue();
        assertThat(booked.neighbours()).extracting(Neighbour::sweep).containsExactly(booked);
        assertThat(east.sweep(0)).isNotSameAs(idle);
        assertThat(conflicts(east.sweep(0), booked)).isNotEmpty().isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void conflictsDoNotDependOnWhichSideAsksFirst(long seed) {
        Network town = new RandomTown(seed).network();
        List<Route> routes =
                town.tracks().stream().map(track -> new Route(List.of(track))).toList();
        List<Map<String, List<Conflict>>> found = new ArrayList<>();
        for (List<Route> order : List.of(routes, Lists.reverse(routes))) {
            Ground ground = new Ground(town);
            List<Sweep> sweeps = order.stream()
                    .map(route -> ground.sweeps(BUS, route, 0).get(0))
                    .toList();
            Map<String, List<Conflict>> byPair = new HashMap<>();
            sweeps.forEach(mine -> mine.neighbours()
                    .forEach(other ->
                            byPair.put(mine.track() + " " + other.sweep().track(), other.conflicts())));
            byPair.values().removeIf(List::isEmpty);
            found.add(byPair);
        }

        assertThat(found.get(0).equals(found.get(1))).isTrue();
        assertThat(found.get(0)).isNotEmpty();
    }
}
