package dev.interlace.testkit;

import dev.interlace.embedded.EmbeddedServer;
import dev.interlace.sdk.InterlaceClient;
import dev.interlace.sdk.Place;
import dev.interlace.sdk.Setpoint;
import dev.interlace.sdk.Trip;
import dev.interlace.sdk.TripEnd;
import dev.interlace.sdk.TripListener;
import dev.interlace.sdk.TripRequest;
import dev.interlace.sdk.Vehicle;
import dev.interlace.server.network.Network;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Cars on random trips. They are ordinary clients that have no body, and so are always on their setpoints. */
final class Traffic {
    private static final Vehicle CAR = Vehicle.builder().build();

    private final EmbeddedServer server;
    private final RandomEnds ends;
    private final InterlaceClient client;
    private final Map<String, Trip> trips = new LinkedHashMap<>();
    private int added;

    Traffic(EmbeddedServer server, Network network) {
        this.server = server;
        this.ends = new RandomEnds(network);
        // Their link never fails and their clock never drifts, so exchanges would only cost time.
        this.client = InterlaceClient.forChannel(server.channel())
                .scheduler(server.scheduler())
                .maxClockDriftPpm(0)
                .heartbeat(Duration.ofMinutes(1))
                .jitterSeed(0)
                .build();
    }

    void add(int cars, long withinNanos, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        for (int i = 0; i < cars; i++) {
            RandomEnds.Pair pair = ends.draw(random);
            TripRequest request = TripRequest.builder("traffic-" + ++added, CAR)
                    .origin(Place.edge(pair.origin().id()))
                    .destination(Place.edge(pair.destination().id()))
                    .build();
            server.scheduler().schedule(() -> start(request), (long) (random.nextDouble() * withinNanos));
        }
    }

    List<Setpoint> setpoints() {
        return trips.values().stream().flatMap(trip -> trip.setpoint().stream()).toList();
    }

    private void start(TripRequest request) {
        trips.put(request.vehicleId(), client.startTrip(request, new TripListener() {
            @Override
            public void onEnd(TripEnd end) {
                trips.remove(request.vehicleId());
            }
        }));
    }
}
