package dev.interlace.server.web;

import com.google.common.base.Suppliers;
import dev.interlace.server.dispatch.Operations;
import dev.interlace.server.network.Intersection;
import dev.interlace.server.rpc.ServerClock;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;

/** What the live map shows of one planner. Use it on any thread but the loop's. */
public final class LiveMapSource {
    /** All browsers get the same traffic for this long, so that a hundred cost what one does. */
    private static final Duration FRESH = Duration.ofMillis(400);

    private final TripMirror mirror;
    private final ServerClock clock;
    private final TripViewCache viewCache;
    private final Supplier<ResponseBody> traffic = Suppliers.memoizeWithExpiration(this::describeTraffic, FRESH);

    public LiveMapSource(TripMirror mirror, Operations operations, ServerClock clock) {
        this.mirror = mirror;
        this.clock = clock;
        this.viewCache = new TripViewCache(operations, clock.loop(), System::nanoTime);
    }

    ServerClock clock() {
        return clock;
    }

    ResponseBody traffic() {
        return traffic.get();
    }

    /** One answer is worked out at a time, so that browsers can never take more than one core. */
    private synchronized ResponseBody describeTraffic() {
        return TrafficJson.of(
                mirror, Suppliers.memoize(viewCache::latest), clock.loop().nowS(), clock.rate());
    }

    synchronized Optional<ResponseBody> vehicle(String vehicleId) {
        return mirror.trip(vehicleId)
                .map(trip -> VehicleJson.of(
                        trip, viewCache.latest().get(vehicleId), clock.loop().nowS()));
    }

    synchronized ResponseBody intersection(Intersection intersection) {
        return IntersectionJson.of(intersection, mirror.trips(), clock.loop().nowS());
    }
}
