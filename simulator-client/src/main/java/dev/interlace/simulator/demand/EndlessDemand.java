package dev.interlace.simulator.demand;

import dev.interlace.server.input.InputException;
import dev.interlace.v1.Edge;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Makes up trips for a map one at a time, and keeps nothing of them. Not thread-safe. */
public final class EndlessDemand {
    /** Longer trips cost more to plan, and are no more to look at. */
    private static final double MAX_TRIP_M = 2500;

    /** Busy enough for vehicles to meet, and far from a jam. */
    private static final double VEHICLES_PER_KM = 7;

    /** Steered vehicles slow down for turns, so junctions pass fewer of them. */
    private static final double STEERED_PER_KM = 5;

    private static final int FEWEST_VEHICLES = 10;
    private static final int MOST_VEHICLES = 1500;
    private static final double VAN_SHARE = 0.1;

    /** Of a car's class, so that it may use every lane that its trip was made for. */
    private static final VehicleType VAN = new VehicleType("van", "passenger", 6.5, 2.1, 40, 2, 4.5, 2.5, 1);

    private final CarReachability roads;
    private final int[] origins;
    private final SplittableRandom random;
    private final VehicleModel model;
    private long count;

    /** Throws {@link InputException} if the map has no trip for a car. */
    public EndlessDemand(List<Edge> edges, long seed, VehicleModel model) {
        CarReachability near = new CarReachability(edges, MAX_TRIP_M);
        this.roads = near.origins().length > 0 ? near : new CarReachability(edges, Double.POSITIVE_INFINITY);
        this.origins = roads.origins();
        this.random = new SplittableRandom(seed);
        this.model = model;
        if (origins.length == 0) {
            throw new InputException("no random trips can be made: no edge of the map leads a car to another");
        }
    }

    /** How many vehicles at a time suit the map. */
    public int suitableVehicles() {
        double lengthKm = Arrays.stream(origins).mapToDouble(roads::edgeLengthM).sum() / 1000;
        double perKm = model.isSteered() ? STEERED_PER_KM : VEHICLES_PER_KM;
        return (int) Math.max(FEWEST_VEHICLES, Math.min(MOST_VEHICLES, perKm * lengthKm));
    }

    /** Trips are named v0, v1 and so on, and enter at full speed. */
    public TripOrder next(double departS) {
        int origin = origins[random.nextInt(origins.length)];
        int[] destinations = roads.destinations(origin);
        String toEdge = roads.id(destinations[random.nextInt(destinations.length)]);
        VehicleType type = random.nextDouble() < VAN_SHARE ? VAN : VehicleClasses.DEFAULT_CAR;
        return new TripOrder(
                "v" + count++, type.with(model), departS, type.maxSpeedMps(), roads.id(origin), toEdge, List.of());
    }
}
