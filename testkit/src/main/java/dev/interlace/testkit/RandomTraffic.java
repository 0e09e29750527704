package dev.interlace.testkit;

import dev.interlace.sdk.InterlaceClient;
import dev.interlace.sdk.Measurement;
import dev.interlace.sdk.Place;
import dev.interlace.sdk.Setpoint;
import dev.interlace.sdk.Trip;
import dev.interlace.sdk.TripEnd;
import dev.interlace.sdk.TripListener;
import dev.interlace.sdk.TripRequest;
import dev.interlace.sdk.Vehicle;
import dev.interlace.server.embedded.EmbeddedServer;
import dev.interlace.server.network.Network;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Vehicles on random trips. They are ordinary clients that have no controller, and are always on their setpoints. */
final class RandomTraffic {
    private record Member(Vehicle vehicle, Trip trip) {}

    private static final long REPORT_NANOS = Duration.ofMillis(200).toNanos();

    private final EmbeddedServer server;
    private final Network network;
    private final InterlaceClient client;
    private final Map<String, Member> trips = new LinkedHashMap<>();
    private int added;

    RandomTraffic(EmbeddedServer server, Network network) {
        this.server = server;
        this.network = network;
        // Their link never fails and their clock never drifts, so exchanges would only cost time.
        this.client = InterlaceClient.forChannel(server.channel())
                .scheduler(new EmbeddedScheduler(server))
                .maxClockDriftPpm(0)
                .heartbeat(Duration.ofMinutes(1))
                .jitterSeed(0)
                .build();
    }

    void add(Vehicle vehicle, int count, long withinNanos, long seed) {
        RandomEnds ends = new RandomEnds(network, vehicle.vehicleClass());
        SplittableRandom random = new SplittableRandom(seed);
        for (int i = 0; i < count; i++) {
            RandomEnds.Pair pair = ends.draw(random);
            TripRequest request = TripRequest.builder("traffic-" + ++added, vehicle)
                    .origin(Place.edge(pair.origin().id()))
                    .destination(Place.edge(pair.destination().id()))
                    .keepsLimits()
                    .build();
            server.schedule(() -> start(request), (long) (random.nextDouble() * withinNanos));
        }
    }

    List<Setpoint> setpoints() {
        return trips.values().stream()
                .flatMap(member -> member.trip().setpoint().stream())
                .toList();
    }

    double gapM(Outline body) {
        return trips.values().stream()
                .flatMap(member -> member.trip().setpoint().stream()
                        .map(at -> new Outline(member.vehicle(), at.xM(), at.yM(), at.headingRad())))
                .mapToDouble(body::gapM)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private void start(TripRequest request) {
        Trip trip = client.startTrip(request, new TripListener() {
            @Override
            public void onEnd(TripEnd end) {
                trips.remove(request.vehicleId());
            }
        });
        trips.put(request.vehicleId(), new Member(request.vehicle(), trip));
        reportLater(request.vehicleId(), trip);
    }

    /** Without reports the server would take it to be silent, and would not move its limit. */
    private void reportLater(String vehicleId, Trip trip) {
        server.schedule(
                () -> {
                    if (trips.containsKey(vehicleId)) {
                        trip.setpoint()
                                .ifPresent(
                                        at -> trip.report(Measurement.of(at.timeS(), at.xM(), at.yM(), at.speedMps())));
                        reportLater(vehicleId, trip);
                    }
                },
                REPORT_NANOS);
    }
}
