package dev.interlace.simulator.demand;

import dev.interlace.server.input.InputException;
import dev.interlace.simulator.demand.text.Numbers;
import dev.interlace.v1.Edge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** Makes up trips for a map. */
public final class RandomDemand {
    private RandomDemand() {}

    /**
     * Poisson arrivals of default cars, named v0, v1 and so on, that enter at full speed. Each starts on a random edge
     * that leads somewhere, and ends on a random other edge that it can reach within the length.
     *
     * @param maxTripLengthM of the shortest route, with the whole of its first and last edge; infinity for no limit
     * @throws InputException if a number is impossible, or the map has no such pair of edges
     */
    public static Demand generate(List<Edge> edges, int trips, double ratePerS, double maxTripLengthM, long seed) {
        checkNumbers(trips, ratePerS, maxTripLengthM);
        CarReachability roads = new CarReachability(edges, maxTripLengthM);
        int[] origins = roads.origins();
        if (origins.length == 0) {
            String limit = Double.isFinite(maxTripLengthM) ? " within " + maxTripLengthM + " m" : "";
            throw new InputException("no random trips can be made: no edge of the map leads a car to another" + limit);
        }
        SplittableRandom random = new SplittableRandom(seed);
        double[] departuresS = new double[trips];
        // Trips from one origin share one search.
        Map<Integer, List<Integer>> tripsByOrigin = new TreeMap<>();
        for (int i = 0; i < trips; i++) {
            departuresS[i] = (i == 0 ? 0 : departuresS[i - 1]) + Departures.poissonGapS(ratePerS, random);
            tripsByOrigin
                    .computeIfAbsent(origins[random.nextInt(origins.length)], origin -> new ArrayList<>())
                    .add(i);
        }
        VehicleType car = VehicleClasses.DEFAULT_CAR;
        TripOrder[] orders = new TripOrder[trips];
        tripsByOrigin.forEach((origin, numbers) -> {
            int[] destinations = roads.destinations(origin);
            for (int i : numbers) {
                String toEdge = roads.id(destinations[random.nextInt(destinations.length)]);
                orders[i] = new TripOrder(
                        "v" + i, car, departuresS[i], car.maxSpeedMps(), roads.id(origin), toEdge, List.of());
            }
        });
        return new Demand(Arrays.asList(orders), List.of(), List.of());
    }

    private static void checkNumbers(int trips, double ratePerS, double maxTripLengthM) {
        if (trips < 0 || trips > DemandBuilder.MAX_TRIPS) {
            throw new InputException(
                    "the number of random trips must be 0 to " + DemandBuilder.MAX_TRIPS + ", not " + trips);
        }
        if (!Double.isFinite(ratePerS) || ratePerS <= 0) {
            throw new InputException("the rate of random trips must be a number above 0, not " + ratePerS);
        }
        if (trips / ratePerS > Numbers.MAX_TIME_S) {
            throw new InputException(
                    trips + " random trips at a rate of " + ratePerS + " a second would take over a year");
        }
        if (Double.isNaN(maxTripLengthM) || maxTripLengthM <= 0) {
            throw new InputException("the greatest length of a random trip must be above 0, not " + maxTripLengthM);
        }
    }
}
