package dev.interlace.simulator.fleet;

import static java.util.Objects.requireNonNull;

import dev.interlace.sdk.InterlaceClient;
import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Trip;
import dev.interlace.sdk.TripListener;
import dev.interlace.sdk.TripRequest;
import dev.interlace.simulator.faults.Faults;
import dev.interlace.simulator.faults.LinkAvailability;
import dev.interlace.simulator.faults.Radio;
import dev.interlace.simulator.faults.SkewedScheduler;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A vehicle's SDK client, with the radio and the clock that it runs on. Only {@link #plan()} is thread-safe. */
final class OnboardClient {
    private final FleetContext context;
    private final TripRequest request;
    private final SplittableRandom random;
    private final @Nullable Radio radio;
    private final LinkAvailability coverage;
    private final Function<InterlaceClient, Trip> start;
    private InterlaceClient client;
    private volatile Trip trip;
    private volatile @Nullable Plan beforeReboot;
    private volatile boolean off;
    private volatile boolean hadLimit;
    private int endsToIgnore;

    OnboardClient(FleetContext context, TripRequest request, TripListener listener, SplittableRandom random) {
        Faults faults = context.settings().faults();
        this.context = context;
        this.request = request;
        this.random = random;
        this.radio = faults.affectLinks() || context.settings().script().cutsPower()
                ? new Radio(faults.link(), context.world(), random.split())
                : null;
        this.coverage = radio == null ? LinkAvailability.unbroken() : radio.coverage();
        this.start = fresh -> fresh.startTrip(request, listener);
        this.client = newClient(context, radio, random);
        this.trip = start.apply(client);
    }

    private static InterlaceClient newClient(FleetContext context, @Nullable Radio radio, SplittableRandom random) {
        World world = context.world();
        InterlaceClient.Builder builder = radio == null ? world.newClient() : world.newClient(radio);
        if (radio == null) {
            builder.heartbeat(world.faultlessHeartbeat());
        }
        double skewS = context.settings().faults().clockSkewS();
        if (skewS > 0) {
            builder.scheduler(new SkewedScheduler(world.scheduler(), skewS, random))
                    .maxClockDriftPpm(SkewedScheduler.MAX_DRIFT_PPM);
        }
        return builder.jitterSeed(random.nextLong())
                .roundTripListener(context.links()::recordPing)
                .build();
    }

    String vehicleId() {
        return request.vehicleId();
    }

    Trip trip() {
        return trip;
    }

    LinkAvailability coverage() {
        return coverage;
    }

    /** During a reboot the controller goes on with the setpoints that it has. */
    Optional<Plan> plan() {
        Optional<Plan> plan = off ? Optional.empty() : trip.plan();
        return plan.isPresent() ? plan : Optional.ofNullable(beforeReboot);
    }

    /** Whether the vehicle is under confirmed separation, as far as it knows. */
    boolean hasLimit() {
        return hadLimit || trip.plan().filter(plan -> plan.limitM().isPresent()).isPresent();
    }

    boolean isRebooting() {
        return off || (beforeReboot != null && trip.plan().isEmpty());
    }

    Radio radio() {
        return requireNonNull(radio, "only a radio can cut a client off");
    }

    /** Forgets all but the vehicle's id and secret, and tells the server nothing. */
    void reboot() {
        switchOff();
        switchOn();
    }

    /** The client is gone without a last word. */
    void switchOff() {
        if (!off) {
            beforeReboot = plan().flatMap(Plan::stoppedAtLimit).orElseThrow();
            hadLimit = hasLimit();
            off = true;
            radio().setOff(true);
            radio().cutOff();
            endsToIgnore++;
            client.close();
        }
    }

    void switchOn() {
        if (off) {
            client = newClient(context, radio, random);
            trip = start.apply(client);
            off = false;
            radio().setOff(false);
        }
    }

    boolean isOff() {
        return off;
    }

    /** Call it for each end that the listener hears: true if that is only the client from before a reboot closing. */
    boolean absorbsEnd() {
        return endsToIgnore-- > 0;
    }

    /** Ends the trip, if it is not over. */
    void shutDown() {
        client.close();
        if (radio != null) {
            radio.retire();
        }
    }
}
