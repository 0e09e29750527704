package dev.interlace.simulator.torture;

import dev.interlace.server.network.Lane;
import dev.interlace.server.network.Network;
import dev.interlace.simulator.demand.Demand;
import dev.interlace.simulator.demand.TripOrder;
import dev.interlace.simulator.demand.TripPlace;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Gives half of a demand's trips exact places on their edges, and stops. */
final class RandomStops {
    private static final double LONGEST_STOP_S = 12;
    private static final double LATEST_UNTIL_S = 40;

    private final Network network;
    private final SplittableRandom random;

    RandomStops(Network network, long seed) {
        this.network = network;
        this.random = new SplittableRandom(~seed);
    }

    Demand addTo(Demand demand) {
        List<TripOrder> trips = demand.trips().stream()
                .map(trip -> random.nextBoolean() ? trip.at(places(trip)) : trip)
                .toList();
        return new Demand(trips, demand.refusals(), demand.warnings());
    }

    private List<TripPlace> places(TripOrder trip) {
        List<TripPlace> places = new ArrayList<>(List.of(on(trip.fromEdge(), null)));
        for (TripPlace edge : trip.allPlaces()) {
            if (random.nextInt(3) == 0) {
                places.add(on(edge.edgeId(), stop(trip)));
            }
        }
        places.add(
                random.nextInt(4) == 0
                        ? TripPlace.wholeOf(trip.toEdge())
                        : on(trip.toEdge(), random.nextBoolean() ? stop(trip) : null));
        return places;
    }

    private TripPlace.Stop stop(TripOrder trip) {
        return new TripPlace.Stop(
                random.nextInt(4) == 0 ? 0 : random.nextDouble(LONGEST_STOP_S),
                random.nextInt(3) == 0
                        ? OptionalDouble.of(trip.departS() + random.nextDouble(LATEST_UNTIL_S))
                        : OptionalDouble.empty());
    }

    /** One in five is at the very start or end of its lane. */
    private TripPlace on(String edgeId, TripPlace.@Nullable Stop stop) {
        List<Lane> lanes = network.edge(edgeId).orElseThrow().roadLanes();
        if (lanes.isEmpty()) {
            return TripPlace.wholeOf(edgeId);
        }
        Lane lane = lanes.get(random.nextInt(lanes.size()));
        double share = random.nextInt(5) == 0 ? random.nextInt(2) : random.nextDouble();
        return new TripPlace(
                edgeId,
                random.nextBoolean() ? lane.id() : null,
                OptionalDouble.of(share * lane.shape().lengthM()),
                stop);
    }
}
