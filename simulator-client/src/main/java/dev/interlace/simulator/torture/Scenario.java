package dev.interlace.simulator.torture;

import dev.interlace.server.maps.RandomTown;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Network;
import dev.interlace.server.routing.Itinerary;
import dev.interlace.simulator.demand.Demand;
import dev.interlace.simulator.demand.TripOrder;
import dev.interlace.simulator.demand.VehicleType;
import dev.interlace.simulator.faults.Faults;
import dev.interlace.simulator.faults.LinkFaults;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * A town, its traffic and what goes wrong there, from one seed. Each kind of fault is left out of about half of all
 * scenarios, so that a common one cannot mask a rare one. The demand starts at 0, which makes its clock the server's.
 */
record Scenario(long seed, Network network, Demand demand, Faults faults, List<Mishap> mishaps, Pace pace) {
    /** With less, a vehicle that loses power could be hit before its next report is due. */
    private static final double MIN_REACTION_S = 0.8;

    /**
     * How much happens.
     *
     * @param healedS when the faults are over
     */
    record Pace(int trips, double tripsPerS, double mishapsPerS, double healedS) {}

    static Scenario of(long seed, Pace pace, Set<Mishap> leftOut) {
        SplittableRandom random = new SplittableRandom(seed);
        RandomTown town = new RandomTown(random.nextLong());
        List<Mishap> mishaps = Arrays.stream(Mishap.values())
                .filter(kind -> isDrawn(kind, seed, random) && !leftOut.contains(kind))
                .toList();
        LinkFaults link = new LinkFaults(
                perhaps(random, 0.1),
                perhaps(random, 0.5),
                perhaps(random, 0.2),
                perhaps(random, 0.05),
                random.nextDouble(0.5, 15),
                pace.healedS());
        Faults faults = new Faults(link, perhaps(random, 60), random.nextBoolean());
        Demand demand = demand(seed, town, pace, random);
        return new Scenario(
                seed,
                town.network(),
                mishaps.contains(Mishap.STOPS) ? new RandomStops(town.network(), seed).addTo(demand) : demand,
                faults,
                mishaps.stream().filter(kind -> kind != Mishap.STOPS).toList(),
                pace);
    }

    /** The same traffic, with every kind of fault but restarts, at a level that it can bear for ever. */
    Scenario withEveryFault() {
        Faults all = new Faults(new LinkFaults(0.02, 0.2, 0.02, 0.005, 10, pace.healedS()), 30, true);
        // A restart would hide what a server piles up.
        List<Mishap> kinds = Arrays.stream(Mishap.values())
                .filter(kind -> !kind.killsTheServer() && kind != Mishap.STOPS)
                .toList();
        return new Scenario(seed, network, demand, all, kinds, pace);
    }

    /** Kinds after the first fifteen draw from a generator of their own, so that a seed keeps its town and traffic. */
    private static boolean isDrawn(Mishap kind, long seed, SplittableRandom random) {
        return (kind.compareTo(Mishap.CLOCK_ERROR) <= 0
                        ? random
                        : new SplittableRandom(31 * seed + kind.name().hashCode()))
                .nextBoolean();
    }

    private static double perhaps(SplittableRandom random, double max) {
        return random.nextBoolean() ? random.nextDouble(max) : 0;
    }

    private static Demand demand(long seed, RandomTown town, Pace pace, SplittableRandom random) {
        // The server works out a town's conflicts for each size of body, so there are only a few.
        VehicleType car = type(Vehicle.CAR, "passenger");
        List<VehicleType> types = new ArrayList<>(List.of(car, car, car, car, car, type(Vehicle.CAR, "emergency")));
        for (int others = 1 + random.nextInt(2); others > 0; ) {
            Vehicle other = town.vehicle();
            if (!other.equals(Vehicle.CAR)) {
                types.add(type(other, other.vehicleClass().sumoName()));
                others--;
            }
        }
        VehicleMix models = new VehicleMix(new SplittableRandom(seed).split().split());
        List<TripOrder> trips = new ArrayList<>();
        double departS = 0;
        for (int i = 0; i < pace.trips(); i++) {
            Itinerary way = town.itinerary(departS);
            List<String> stops = way.waypoints().stream().map(Edge::id).toList();
            trips.add(new TripOrder(
                    "v" + i,
                    models.perhapsSteered(types.get(random.nextInt(types.size()))),
                    departS,
                    way.departureSpeedMps(),
                    stops.get(0),
                    way.destination().id(),
                    stops.subList(1, Math.max(1, stops.size() - 1))));
            departS += random.nextDouble(2 / pace.tripsPerS());
        }
        return new Demand(trips, List.of(), List.of());
    }

    private static VehicleType type(Vehicle vehicle, String vehicleClass) {
        return new VehicleType(
                vehicleClass,
                vehicleClass,
                vehicle.lengthM(),
                vehicle.widthM(),
                vehicle.maxSpeedMps(),
                vehicle.accelerationMps2(),
                vehicle.decelerationMps2(),
                vehicle.minGapM(),
                Math.max(MIN_REACTION_S, vehicle.reactionTimeS()));
    }
}
