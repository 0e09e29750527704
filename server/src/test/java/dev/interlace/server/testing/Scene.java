package dev.interlace.server.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Network;
import dev.interlace.server.routing.Itinerary;
import java.util.List;
import java.util.stream.IntStream;

/** A world with a script: cars that join when they are due, and things that happen to them. */
public final class Scene {
    private static final double LONG_ENOUGH_S = 2000;

    public final World world;

    public Scene(Network network) {
        world = new World(network);
    }

    public TestVehicle trip(Itinerary itinerary) {
        TestVehicle vehicle = world.vehicle(itinerary);
        at(itinerary.earliestDepartureS(), vehicle::connect);
        return vehicle;
    }

    public TestVehicle trip(double departureS, String... edgeIds) {
        return trip(world.itinerary(Vehicle.CAR, departureS, edgeIds));
    }

    public List<TestVehicle> stream(int count, double headwayS, String... edgeIds) {
        return stream(count, headwayS, 0, edgeIds);
    }

    public List<TestVehicle> stream(int count, double headwayS, double firstS, String... edgeIds) {
        return IntStream.range(0, count)
                .mapToObj(i -> trip(firstS + i * headwayS, edgeIds))
                .toList();
    }

    public void at(double timeS, Runnable event) {
        world.loop.executeAt(timeS, event);
    }

    public void runUntil(double timeS) {
        world.loop.runUntil(timeS);
    }

    /** Every trip ends, no bodies touch, and the server keeps nothing. */
    public void assertAllEndsWell() {
        world.loop.runFor(LONG_ENOUGH_S);
        assertThat(world.dispatcher.operations().trips("", 100)).isEmpty();
        assertThat(world.vehicles).allMatch(vehicle -> vehicle.endReason != null);
        assertThat(Bodies.collisions(world.drivenPlans())).isEmpty();
        assertThat(world.timetable.planCount()).isZero();
    }
}
