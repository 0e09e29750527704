package dev.interlace.sdk;

import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.ConnectivityState;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.grpc.MethodDescriptor;
import java.util.concurrent.TimeUnit;

/** One server of a {@link FailoverChannel}, and when it was last heard. Sockets live in real time. Thread-safe. */
final class GroupMember {
    /** A little under the least that a client waits for a reply, so that the first overdue one counts. */
    private static final long GONE_NANOS = TimeUnit.MILLISECONDS.toNanos(700);

    private static final long RECONNECT_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final ManagedChannel channel;
    private volatile long heardNanos = System.nanoTime();
    private volatile long chosenNanos = heardNanos;
    private volatile long socketNanos = heardNanos;
    private volatile long reconnectedNanos = heardNanos;

    GroupMember(ManagedChannelBuilder<?> builder) {
        // Streams are resumed by the protocol, and gRPC would buffer every message for a retry of its own.
        channel = builder.disableRetry().build();
    }

    <Q, A> ClientCall<Q, A> newCall(MethodDescriptor<Q, A> method, CallOptions options) {
        long nowNanos = System.nanoTime();
        ConnectivityState state = channel.getState(false);
        if (state == ConnectivityState.IDLE) {
            socketNanos = nowNanos;
        } else if (state == ConnectivityState.TRANSIENT_FAILURE && nowNanos - reconnectedNanos >= RECONNECT_NANOS) {
            // gRPC's own backoff grows to two minutes.
            reconnectedNanos = nowNanos;
            channel.resetConnectBackoff();
        }
        return channel.newCall(method, options);
    }

    void connect() {
        channel.getState(true);
    }

    String authority() {
        return channel.authority();
    }

    void heard() {
        heardNanos = System.nanoTime();
    }

    void chosen() {
        chosenNanos = System.nanoTime();
    }

    boolean seemsGone() {
        return isSilentSince(chosenNanos, GONE_NANOS);
    }

    /** New calls then take a new socket, and running ones stay on the old. It also ends an attempt to connect. */
    void dropSocketIfSilentFor(long nanos) {
        if (isSilentSince(socketNanos, nanos)) {
            socketNanos = System.nanoTime();
            channel.enterIdle();
        }
    }

    private boolean isSilentSince(long startNanos, long forNanos) {
        long nowNanos = System.nanoTime();
        return Math.min(nowNanos - heardNanos, nowNanos - startNanos) >= forNanos;
    }

    void close() {
        channel.shutdownNow();
    }
}
