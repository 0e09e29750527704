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

    /** How long a stream that we have finished with may take to deliver its last messages. */
    static final long LINGER_NANOS = TimeUnit.SECONDS.toNanos(1);

    // One attempt revives the channel and the next gets through, so twice the longest backoff bounds the way back.
    private static final long FIRST_BACKOFF_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final int MAX_DOUBLINGS = 3;

    private final Channel channel;
    private final boolean owned;
    private final CallOptions options;
    private final SplittableRandom jitter;

    Connection(Channel channel, boolean owned, Scheduler scheduler, SplittableRandom jitter) {
        this.channel = channel;
        this.owned = owned;
        this.options = CallOptions.DEFAULT.withExecutor(task -> scheduler.schedule(task, 0));
        this.jitter = jitter;
    }

    <Q, A> ClientCall<Q, A> newCall(MethodDescriptor<Q, A> method) {
        return channel.newCall(method, options);
    }

    /** The wait before the next attempt. Jitter spreads out a fleet that lost its server all at once. */
    long backoffNanos(int earlierFailures) {
        long longest = FIRST_BACKOFF_NANOS << Math.min(earlierFailures, MAX_DOUBLINGS);
        return jitter.nextLong(longest / 2, longest);
    }

    /** Cuts short gRPC's own backoff, which grows to two minutes. */
    void retryNow() {
        if (channel instanceof ManagedChannel managed) {
            managed.resetConnectBackoff();
        }
    }

    /** Leaves a socket that has gone silent. A caller's channel may carry other vehicles, so it is left alone. */
    void abandonSocket() {
        if (owned && channel instanceof ManagedChannel managed) {
            managed.enterIdle();
        }
    }

    void close() {
        if (owned && channel instanceof ManagedChannel managed) {
            managed.shutdownNow();
        }
    }
}
