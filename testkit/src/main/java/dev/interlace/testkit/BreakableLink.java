package dev.interlace.testkit;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import java.util.function.Supplier;

/** A channel that can be cut. One that is shut down fails its calls, old and new, just as a lost connection does. */
final class BreakableLink extends Channel {
    private final Supplier<ManagedChannel> connect;
    private ManagedChannel channel;

    BreakableLink(Supplier<ManagedChannel> connect) {
        this.connect = connect;
        this.channel = connect.get();
    }

    void cut() {
        channel.shutdownNow();
    }

    void restore() {
        if (channel.isShutdown()) {
            channel = connect.get();
        }
    }

    @Override
    public <Q, A> ClientCall<Q, A> newCall(MethodDescriptor<Q, A> method, CallOptions options) {
        return channel.newCall(method, options);
    }

    @Override
    public String authority() {
        return channel.authority();
    }
}
