package dev.interlace.server.testing;

import dev.interlace.server.dispatch.DispatchSettings;
import dev.interlace.server.dispatch.Dispatcher;
import dev.interlace.server.dispatch.persistence.Journal;
import dev.interlace.server.ground.Ground;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Network;
import dev.interlace.server.routing.Itinerary;
import dev.interlace.server.routing.Router;
import dev.interlace.server.routing.RoutingSettings;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.Timetable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The server up to dispatch, in manual time, with scripted vehicles. */
public final class World {
    public final ManualLoop loop = new ManualLoop();
    public final Timetable timetable = new Timetable();
    public final List<TestVehicle> vehicles = new ArrayList<>();
    public final Network network;
    public final Router router;
    public final Dispatcher dispatcher;

    public World(Network network) {
        this(network, RoutingSettings.DEFAULT);
    }

    public World(Network network, RoutingSettings settings) {
        this(network, settings, null);
    }

    public World(Network network, RoutingSettings settings, Journal journal) {
        this.network = network;
        this.router = new Router(network, new Ground(network), timetable, settings);
        this.dispatcher = new Dispatcher(router, timetable, loop, DispatchSettings.DEFAULT, journal);
    }

    /** A trip that enters at full speed. */
    public Itinerary itinerary(Vehicle vehicle, double departureS, String... edgeIds) {
        return new Itinerary(
                vehicle,
                Arrays.stream(edgeIds).map(id -> network.edge(id).orElseThrow()).toList(),
                departureS,
                vehicle.maxSpeedMps());
    }

    /** A vehicle that has not joined yet. */
    public TestVehicle vehicle(Itinerary itinerary) {
        TestVehicle vehicle = new TestVehicle(this, "v" + vehicles.size(), itinerary);
        vehicles.add(vehicle);
        return vehicle;
    }

    /** What the vehicles drive, by their own account. */
    public List<Plan> drivenPlans() {
        return vehicles.stream().map(v -> v.motion).filter(Objects::nonNull).toList();
    }

    public double totalTravelTimeS() {
        return vehicles.stream()
                .mapToDouble(v -> v.held.plan().arrivalS() - v.itinerary.earliestDepartureS())
                .sum();
    }
}
