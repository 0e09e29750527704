package dev.interlace.sdk;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;

/** A client's channel and the policy for getting it back. Confined to the scheduler, where its calls answer too. */
final class Connection {
    /** A clock request that has no reply after this long marks its stream as dead. */
    static final long REPLY_TIMEOUT_NANOS = TimeUnit.SECONDS.toNanos(3);

    /** With the default heartbeat, this leaves 0.25 s of the 2 s for a new stream's round trip. */
    private static final long MIN_PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(750);

    /** How long a stream that we have finished with may take to deliver its last messages. */
    static final long LINGER_NANOS = TimeUnit.SECONDS.toNanos(1);

    // One attempt revives the channel and the next gets through, so twice the longest backoff bounds the way back.
    private static final long FIRST_BACKOFF_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final int MAX_DOUBLINGS = 3;

    private final Channel channel;
    private final boolean owned;
    private final CallOptions options;
    private final SplittableRandom jitter;
    private final long heartbeatNanos;
    private long roundTripNanos = -1;
    private boolean silent;

    Connection(Channel channel, boolean owned, Scheduler scheduler, SplittableRandom jitter, long heartbeatNanos) {
        this.heartbeatNanos = heartbeatNanos;
        this.channel = channel;
        this.owned = owned;
        this.options = CallOptions.DEFAULT.withExecutor(task -> scheduler.schedule(task, 0));
        this.jitter = jitter;
    }

    /** The pause between a clock reply and the next request, which is the only way to notice a silent outage. */
    long heartbeatNanos() {
        return heartbeatNanos;
    }

    <Q, A> ClientCall<Q, A> newCall(MethodDescriptor<Q, A> method) {
        if (!silent) {
            return channel.newCall(method, options);
        }
        silent = false;
        long handshakesNanos =
                roundTripNanos < 0 ? REPLY_TIMEOUT_NANOS : Math.max(MIN_PATIENCE_NANOS, 3 * roundTripNanos);
        return channel.newCall(method, options.withOption(FailoverChannel.AFTER_SILENCE, handshakesNanos));
    }

    /** The wait before the next attempt. Jitter spreads out a fleet that lost its server all at once. */
    long backoffNanos(int earlierFailures) {
        long longest = FIRST_BACKOFF_NANOS << Math.min(earlierFailures, MAX_DOUBLINGS);
        return jitter.nextLong(longest / 2, longest);
    }

    void measured(long latestRoundTripNanos) {
        roundTripNanos = latestRoundTripNanos;
    }

    /** How long a clock request may go unanswered before another stream is tried beside its own. */
    long patienceNanos() {
        return Math.min(REPLY_TIMEOUT_NANOS, Math.max(MIN_PATIENCE_NANOS, roundTripNanos * 3 / 2));
    }

    /** Cuts short the backoff of a caller's own channel, which grows to two minutes. */
    void retryNow() {
        if (channel instanceof ManagedChannel managed) {
            managed.resetConnectBackoff();
        }
    }

    /** Makes the next call ask a {@link FailoverChannel} to look for a dead socket or another member. */
    void noteSilence() {
        silent = true;
    }

    void close() {
        if (owned && channel instanceof FailoverChannel own) {
            own.close();
        }
    }
}
