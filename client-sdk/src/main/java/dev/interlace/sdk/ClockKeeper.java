package dev.interlace.sdk;

import dev.interlace.v1.ClockReply;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Hands each of a client's clock replies to the one {@link ServerClock} that it names. */
final class ClockKeeper {
    private final Scheduler scheduler;
    private final double drift;
    private final Consumer<Duration> roundTripListener;
    private final Map<String, ServerClock> clocksById = new HashMap<>();
    private volatile @Nullable ServerClock current;

    ClockKeeper(Scheduler scheduler, double drift, Consumer<Duration> roundTripListener) {
        this.scheduler = scheduler;
        this.drift = drift;
        this.roundTripListener = roundTripListener;
    }

    /** The clock of the last reply. Safe from any thread. */
    @Nullable
    ServerClock current() {
        return current;
    }

    /** Takes in a reply that has just come, on the scheduler. */
    ServerClock observe(long sentNanos, ClockReply reply) throws MalformedException {
        if (!Double.isFinite(reply.getServerTimeS()) || !Double.isFinite(reply.getRate()) || reply.getRate() <= 0) {
            throw new MalformedException(
                    "the server's clock reads " + reply.getServerTimeS() + " at rate " + reply.getRate());
        }
        ServerClock clock = clocksById.get(reply.getClockId());
        if (clock == null) {
            clock = new ServerClock(
                    scheduler, reply.getClockId(), reply.getRate(), drift, sentNanos, reply.getServerTimeS());
            clocksById.put(reply.getClockId(), clock);
        } else {
            clock.observe(sentNanos, reply.getServerTimeS());
        }
        current = clock;
        Duration roundTrip = Duration.ofNanos(scheduler.nanoTime() - sentNanos);
        Callbacks.run(() -> roundTripListener.accept(roundTrip));
        return clock;
    }
}
