package dev.interlace.sdk;

import static java.util.Objects.requireNonNull;

import io.grpc.Channel;
import io.grpc.ChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle's link to an Interlace server. It accepts and refuses plans, keeps the server's clock and reconnects, all
 * by itself. Every method is safe from any thread, and none waits for the network.
 *
 * <pre>{@code
 * try (InterlaceClient client = InterlaceClient.forTarget("localhost:50051").build()) {
 *     Trip trip = client.startTrip(request, listener);
 *     while (driving) {
 *         trip.setpoint().ifPresent(controller::track);
 *     }
 * }
 * }</pre>
 */
public final class InterlaceClient implements AutoCloseable {
    private final ClientContext context;
    private final boolean ownsResources;
    private boolean closed; // Guarded by this, so that no task is scheduled after the one that closes.

    // Confined to the scheduler.
    private final Set<TripSession> sessions = new LinkedHashSet<>();
    private final Set<ArrivalSender> arrivalSenders = new LinkedHashSet<>();
    private final Set<CompletableFuture<?>> calls = new LinkedHashSet<>();

    private InterlaceClient(Builder builder) {
        // The channel comes first: a bad target must not leave a thread behind.
        Channel channel = builder.channel.get();
        Scheduler scheduler = builder.scheduler != null ? builder.scheduler : new ThreadScheduler();
        SplittableRandom jitter =
                builder.jitterSeed != null ? new SplittableRandom(builder.jitterSeed) : new SplittableRandom();
        this.context = new ClientContext(
                scheduler,
                new Connection(channel, builder.ownsChannel, scheduler, jitter, builder.heartbeat.toNanos()),
                new ClockKeeper(scheduler, builder.maxClockDriftPpm / 1e6, builder.roundTripListener));
        this.ownsResources = builder.ownsChannel || builder.scheduler == null;
    }

    /**
     * Starts building a client with a plaintext channel of its own.
     *
     * @param target {@code HOST:PORT}, or any other gRPC target
     */
    public static Builder forTarget(String target) {
        return forTargets(List.of(requireNonNull(target, "target")), InsecureChannelCredentials.create());
    }

    /**
     * Starts building a client with a {@link FailoverChannel} of its own, which finds the leader among the targets.
     *
     * @param targets one server, or the members of a group
     * @param credentials such as {@link io.grpc.TlsChannelCredentials}
     */
    public static Builder forTargets(List<String> targets, ChannelCredentials credentials) {
        List<String> copy = List.copyOf(targets);
        requireNonNull(credentials, "credentials");
        return new Builder(() -> FailoverChannel.open(copy, credentials), true);
    }

    /**
     * Starts building a client on a channel that the caller configures, may share and shuts down. Unless it is a {@link
     * FailoverChannel}, the client replaces a silent stream but not its socket, so turn on the channel's keepalive.
     */
    public static Builder forChannel(Channel channel) {
        requireNonNull(channel, "channel");
        return new Builder(() -> channel, false);
    }

    /**
     * Asks for a trip. The listener hears of its first plan, or of its end if the server refuses it. While the server
     * is out of reach the trip waits.
     *
     * @throws IllegalStateException if the client is closed
     */
    public Trip startTrip(TripRequest request, TripListener listener) {
        PlanSlot slot = new PlanSlot();
        PositionWatch positionWatch = new PositionWatch();
        Halts halts = new Halts(slot, positionWatch);
        TripSession session = new TripSession(
                context,
                requireNonNull(request, "request"),
                slot,
                halts,
                positionWatch,
                requireNonNull(listener, "listener"),
                this::ended);
        submit(() -> {
            sessions.add(session);
            session.start();
        });
        return new Trip(context.scheduler(), slot, halts, positionWatch, session);
    }

    private void ended(TripSession session) {
        sessions.remove(session);
        session.unheard().ifPresent(requests -> {
            ArrivalSender arrivalSender = new ArrivalSender(context, requests, arrivalSenders::remove);
            arrivalSenders.add(arrivalSender);
            arrivalSender.start(context.scheduler());
        });
    }

    /** The server's clock, as last heard. Empty until a trip or {@link #synchronizeClock()} has reached the server. */
    public Optional<ServerClock> clock() {
        return Optional.ofNullable(context.clocks().current());
    }

    /**
     * Makes one clock exchange. A running trip does this by itself; call it to name a departure before the first trip.
     *
     * @return the clock, which is the same object for as long as the server keeps its clock; or an {@link IOException}
     *     if the server does not answer within a few seconds. It completes on the scheduler.
     * @throws IllegalStateException if the client is closed
     */
    public CompletableFuture<ServerClock> synchronizeClock() {
        return call(result -> new ClockCall(context, result).start());
    }

    /**
     * Asks what plan a trip would get now, from the live timetable. It books nothing. The vehicle may be on another
     * trip, which then counts as traffic.
     *
     * @return the quote; or a {@link Quote.RefusedException}; or an {@link IOException} if the server does not answer
     *     within ten seconds. It completes on the scheduler.
     * @throws IllegalStateException if the client is closed
     */
    public CompletableFuture<Quote> quote(TripRequest request) {
        requireNonNull(request, "request");
        return call(result -> new QuoteCall(result).start(context, request));
    }

    private <T> CompletableFuture<T> call(Consumer<CompletableFuture<T>> start) {
        CompletableFuture<T> result = new CompletableFuture<>();
        submit(() -> {
            calls.removeIf(CompletableFuture::isDone);
            calls.add(result);
            start.accept(result);
        });
        return result;
    }

    /**
     * Ends every trip and, a moment later, frees the thread and channel that the client made. A trip that has not
     * left is cancelled, if the server can be told at once. One on the road keeps its ground and its setpoints. After a
     * trip that ended while the link was down, an open client goes on telling the server so for ten minutes.
     */
    @Override
    public synchronized void close() {
        if (!closed) {
            submit(this::shutDown);
            closed = true;
        }
    }

    private synchronized void submit(Runnable task) {
        if (closed) {
            throw new IllegalStateException("the client is closed");
        }
        context.scheduler().schedule(task, 0);
    }

    private void shutDown() {
        List.copyOf(sessions).forEach(TripSession::close);
        List.copyOf(arrivalSenders).forEach(ArrivalSender::close);
        calls.forEach(call -> call.completeExceptionally(new IOException("the client is closed")));
        if (ownsResources) {
            context.scheduler().schedule(this::release, Connection.LINGER_NANOS);
        }
    }

    private void release() {
        context.connection().close();
        if (context.scheduler() instanceof ThreadScheduler own) {
            own.stop();
        }
    }

    /** Builds an {@link InterlaceClient}. Not thread-safe. */
    public static final class Builder {
        private final Supplier<Channel> channel;
        private final boolean ownsChannel;
        private @Nullable Scheduler scheduler;
        private @Nullable Long jitterSeed;
        private double maxClockDriftPpm = 100;
        private Duration heartbeat = Duration.ofSeconds(1);
        private Consumer<Duration> roundTripListener = roundTrip -> {};

        private Builder(Supplier<Channel> channel, boolean ownsChannel) {
            this.channel = channel;
            this.ownsChannel = ownsChannel;
        }

        /** Runs the client on this scheduler. By default it has a daemon thread of its own, in real time. */
        public Builder scheduler(Scheduler value) {
            scheduler = requireNonNull(value, "scheduler");
            return this;
        }

        /** Makes the waits between reconnects repeatable. Give each vehicle its own seed. */
        public Builder jitterSeed(long value) {
            jitterSeed = value;
            return this;
        }

        /**
         * How fast the local clock and the server's can drift apart, in parts per million; 100 by default.
         *
         * @throws IllegalArgumentException unless it is from 0 to 10,000
         */
        public Builder maxClockDriftPpm(double value) {
            if (Double.isNaN(value) || value < 0 || value > 10_000) {
                throw new IllegalArgumentException("maxClockDriftPpm must be from 0 to 10000, not " + value);
            }
            maxClockDriftPpm = value;
            return this;
        }

        /**
         * The pause between a trip's clock exchanges; one second by default. A link that has died silently is noticed
         * that much later, and meanwhile the vehicle hears no order to stop.
         *
         * @throws IllegalArgumentException unless it is from 0.1 to 60 seconds
         */
        public Builder heartbeat(Duration value) {
            if (value.compareTo(Duration.ofMillis(100)) < 0 || value.compareTo(Duration.ofMinutes(1)) > 0) {
                throw new IllegalArgumentException("the heartbeat must be from 0.1 to 60 seconds, not " + value);
            }
            heartbeat = value;
            return this;
        }

        /** Hears the local duration of each clock round trip, under the rules of {@link TripListener}. */
        public Builder roundTripListener(Consumer<Duration> value) {
            roundTripListener = requireNonNull(value, "roundTripListener");
            return this;
        }

        /**
         * A new client. It connects when first used.
         *
         * @throws IllegalArgumentException if there is no target, or one is malformed
         */
        public InterlaceClient build() {
            return new InterlaceClient(this);
        }
    }
}
