package dev.interlace.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.server.coordination.LegShape;
import dev.interlace.server.dispatch.link.EndReason;
import dev.interlace.server.maps.RandomTown;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Edge;
import dev.interlace.server.routing.Itinerary;
import dev.interlace.server.routing.RoutingSettings;
import dev.interlace.server.testing.Bodies;
import dev.interlace.server.testing.TestVehicle;
import dev.interlace.server.testing.World;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random towns and fleets through the whole core. {@code -Dseeds=N} runs more. */
class RandomFleetsTest {
    private static final int VEHICLES = 60;

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Long.getLong("seeds", 24));
    }

    static LongStream fewerSeeds() {
        return LongStream.rangeClosed(1, Long.getLong("seeds", 6));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everybodyArrivesAndNobodyBlocksAnothersGround(long seed) {
        run(seed, 0);
    }

    @ParameterizedTest
    @MethodSource("fewerSeeds")
    void soItIsWhenMostVehiclesHaveBuilds(long seed) {
        run(seed, 3);
    }

    private static void run(long seed, int steeredOfFour) {
        RandomTown town = new RandomTown(seed);
        World world = new World(
                town.network(),
                RoutingSettings.DEFAULT.withShape(seed % 5 == 0 ? LegShape.CUBIC : LegShape.FULL_SPEED));
        Random random = new Random(seed);
        for (int i = 0; i < VEHICLES; i++) {
            double joinS = 90 * random.nextDouble();
            Itinerary trip = town.itinerary(joinS + (i % 4 == 0 ? 10 : 0));
            Vehicle body = i / 4 % 4 < steeredOfFour ? town.withBuild(trip.vehicle()) : trip.vehicle();
            TestVehicle vehicle = world.vehicle(
                    new Itinerary(body, trip.waypoints(), trip.earliestDepartureS(), trip.departureSpeedMps()));
            if (seed % 2 == 0) {
                vehicle.latencyS = () -> 0.4 * Math.pow(random.nextDouble(), 3);
                vehicle.breaksLink = () -> random.nextInt(12) == 0;
            }
            world.loop.executeAt(joinS, vehicle::connect);
        }

        world.loop.runToEnd();

        assertThat(Bodies.breaches(world.drivenPlans())).isEmpty();
        assertThat(world.drivenPlans()).as("enough traffic").hasSizeGreaterThan(VEHICLES / 4);
        for (TestVehicle vehicle : world.vehicles) {
            if (vehicle.held == null) {
                assertThat(vehicle.endReason).isEqualTo(EndReason.NO_ROUTE);
            } else {
                assertThat(vehicle.endReason).isIn(EndReason.ARRIVED, EndReason.UNKNOWN_TRIP);
                assertDrivesItsItinerary(vehicle);
            }
        }
        assertThat(world.dispatcher.tripCount()).isZero();
        assertThat(world.timetable.passageCount()).isZero();
    }

    private static void assertDrivesItsItinerary(TestVehicle vehicle) {
        List<Edge> stops = vehicle.itinerary.waypoints();
        assertThat(vehicle.held.plan().departureS()).isGreaterThanOrEqualTo(vehicle.itinerary.earliestDepartureS());
        assertThat(vehicle.held.plan().route().edges())
                .startsWith(stops.get(0))
                .containsSubsequence(stops)
                .endsWith(stops.get(stops.size() - 1));
    }
}
