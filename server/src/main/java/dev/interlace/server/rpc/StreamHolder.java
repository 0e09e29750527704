package dev.interlace.server.rpc;

import static java.util.Objects.requireNonNull;

import dev.interlace.server.codec.TripCodec;
import dev.interlace.server.members.Arrival;
import dev.interlace.server.members.Delivery;
import dev.interlace.server.members.Greeting;
import dev.interlace.server.network.Network;
import dev.interlace.v1.ClockReply;
import dev.interlace.v1.DescribeNetworkRequest;
import dev.interlace.v1.DescribeNetworkResponse;
import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.DriveResponse;
import dev.interlace.v1.GetClockRequest;
import dev.interlace.v1.GetClockResponse;
import dev.interlace.v1.GetQuoteRequest;
import dev.interlace.v1.GetQuoteResponse;
import dev.interlace.v1.RouterServiceGrpc;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Implements {@code interlace.v1.RouterService} on a member of a group, whether or not it leads. It holds vehicles'
 * streams while leaders come and go. Thread-safe.
 */
public final class StreamHolder extends RouterServiceGrpc.RouterServiceImplBase {
    /**
     * How long it goes on telling the time with no leader. That must cover a failover, but it also keeps vehicles from
     * leaving a member that is cut off.
     */
    private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** A vehicle asks for the time about once a second, and a stream is resumed by its second request. */
    private static final int RESUMPTION_MS = 3000;

    /** The way to one leader. */
    public record Uplink(Greeting leader, Batches<Arrival> arrivals) {}

    final TripCodec codec;

    private final Network network;
    private final ScheduledExecutorService thread;
    private final Supplier<Unavailable> whyNot;
    private final Map<Long, HeldStream> streams = new ConcurrentHashMap<>();
    private final RelayedQuotes quotes = new RelayedQuotes();
    private final AtomicLong lastId = new AtomicLong();
    private volatile @Nullable Uplink uplink;
    private volatile @Nullable ClockBounds clock;

    /** Call every other public method but the service's on that thread. */
    public StreamHolder(Network network, ScheduledExecutorService thread, Supplier<Unavailable> whyNot) {
        this.network = network;
        this.codec = new TripCodec(network);
        this.thread = thread;
        this.whyNot = whyNot;
    }

    @Override
    public StreamObserver<DriveRequest> drive(StreamObserver<DriveResponse> responses) {
        Uplink to = uplink;
        if (to == null) {
            responses.onError(whyNot().exception());
        }
        long id = lastId.incrementAndGet();
        HeldStream stream = new HeldStream(id, this, (ServerCallStreamObserver<DriveResponse>) responses);
        if (to != null) {
            stream.open(to);
            streams.put(id, stream);
            if (!to.equals(uplink)) {
                stream.lose(to);
            }
        }
        return stream;
    }

    @Override
    public void getClock(GetClockRequest request, StreamObserver<GetClockResponse> response) {
        if (uplink == null) {
            response.onError(whyNot().exception());
        } else {
            tellTime(0, RouterService.answering(response));
        }
    }

    @Override
    public void getQuote(GetQuoteRequest request, StreamObserver<GetQuoteResponse> response) {
        Uplink to = uplink;
        if (to == null) {
            response.onError(whyNot().exception());
            return;
        }
        quotes.pass(lastId.incrementAndGet(), request, response, to);
        if (!to.equals(uplink)) {
            quotes.lose(to, whyNot());
        }
    }

    @Override
    public void describeNetwork(DescribeNetworkRequest request, StreamObserver<DescribeNetworkResponse> responses) {
        RouterService.describe(network, responses);
    }

    /**
     * The leader has answered a probe that left at that instant. Its first answer makes it the one that gets the
     * streams.
     */
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for it.
    public void onReading(Uplink from, ClockReply reading, long askedNanos) {
        ClockBounds known = clock;
        ClockBounds fresh = ClockBounds.of(reading, askedNanos, System.nanoTime());
        if (known != null && from.equals(uplink)) {
            clock = known.narrowedBy(fresh);
            return;
        }
        Optional.ofNullable(uplink).ifPresent(this::onLost);
        if (known != null && !known.id().equals(fresh.id())) {
            turnAllAway();
        }
        clock = fresh;
        uplink = from;
        streams.values().forEach(stream -> stream.resume(from));
        thread.schedule(() -> turnAwayUnresumed(from), RESUMPTION_MS, TimeUnit.MILLISECONDS);
    }

    private void turnAwayUnresumed(Uplink at) {
        if (at.equals(uplink)) {
            streams.values().forEach(HeldStream::turnAwayUnlessResumed);
        }
    }

    public void onDeliveries(Uplink from, List<Delivery> deliveries) {
        for (Delivery delivery : deliveries) {
            HeldStream stream = streams.get(delivery.getStream());
            if (stream != null) {
                stream.deliver(from, delivery);
            } else if (delivery.hasQuote()) {
                quotes.deliver(delivery);
            }
        }
    }

    public void onLost(Uplink lost) {
        if (lost.equals(uplink)) {
            uplink = null;
            streams.values().forEach(stream -> stream.lose(lost));
            quotes.lose(lost, whyNot());
        }
    }

    /** Whether no leader has been heard for so long that vehicles should try another member. */
    public boolean isCutOff() {
        ClockBounds known = clock;
        return known != null && System.nanoTime() - known.atNanos() > GRACE_NANOS;
    }

    public void turnAllAway() {
        Optional.ofNullable(uplink).ifPresent(this::onLost);
        streams.values().forEach(HeldStream::turnAway);
    }

    /** Present while it takes new streams. Safe from any thread. */
    public Optional<Uplink> uplink() {
        return Optional.ofNullable(uplink);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for it.
    void tellTime(long requestId, Consumer<ClockReply> caller) {
        ClockBounds known = clock;
        long nowNanos = System.nanoTime();
        if (known != null) {
            ClockReply reply = known.replyTo(requestId, nowNanos);
            thread.schedule(() -> caller.accept(reply), known.holdNanos(nowNanos), TimeUnit.NANOSECONDS);
        }
    }

    /** The latest that the leader's clock can read now. */
    double latestS() {
        return requireNonNull(clock).latestS(System.nanoTime());
    }

    double earliestS() {
        return requireNonNull(clock).earliestS(System.nanoTime());
    }

    double clockRate() {
        return requireNonNull(clock).rate();
    }

    Unavailable whyNot() {
        return whyNot.get();
    }

    boolean holds(long id) {
        return streams.containsKey(id);
    }

    void forget(long id) {
        streams.remove(id);
    }
}
