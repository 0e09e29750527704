package dev.interlace.server.app;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.sun.management.UnixOperatingSystemMXBean;
import dev.interlace.server.rpc.ActivityListener;
import io.grpc.Status;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.netty.shaded.io.netty.channel.Channel;
import io.grpc.netty.shaded.io.netty.channel.ChannelHandlerContext;
import io.grpc.netty.shaded.io.netty.channel.ChannelInboundHandlerAdapter;
import io.grpc.netty.shaded.io.netty.channel.EventLoopGroup;
import io.grpc.netty.shaded.io.netty.channel.ServerChannel;
import io.grpc.netty.shaded.io.netty.channel.epoll.Epoll;
import io.grpc.netty.shaded.io.netty.channel.epoll.EpollEventLoopGroup;
import io.grpc.netty.shaded.io.netty.channel.epoll.EpollServerSocketChannel;
import io.grpc.netty.shaded.io.netty.channel.nio.NioEventLoopGroup;
import io.grpc.netty.shaded.io.netty.channel.socket.nio.NioServerSocketChannel;
import io.grpc.netty.shaded.io.netty.util.concurrent.DefaultThreadFactory;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * Limits connections as they are accepted, before any handshake. gRPC has no such limit, and sockets that use up the
 * process's file descriptors would keep the log from opening its next file.
 */
final class ConnectionLimiter extends ChannelInboundHandlerAdapter implements AutoCloseable {
    /** For jars, the log, the group and the HTTP port. */
    private static final int SPARE_DESCRIPTORS = 512;

    private final int limit;
    private final int limitForEach;
    private final ActivityListener activity;
    private final Multiset<InetAddress> open = HashMultiset.create();
    private final EventLoopGroup accepting = threads(1, "interlace-accept");
    private final EventLoopGroup serving = threads(Runtime.getRuntime().availableProcessors(), "interlace-grpc");

    ConnectionLimiter(int limit, int limitForEach, ActivityListener activity) {
        long descriptors = ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
                ? unix.getMaxFileDescriptorCount()
                : Long.MAX_VALUE;
        this.limit = (int) Math.min(limit, Math.max(descriptors / 4, descriptors - SPARE_DESCRIPTORS));
        this.limitForEach = limitForEach;
        this.activity = activity;
    }

    private static EventLoopGroup threads(int count, String name) {
        DefaultThreadFactory factory = new DefaultThreadFactory(name, true);
        return Epoll.isAvailable() ? new EpollEventLoopGroup(count, factory) : new NioEventLoopGroup(count, factory);
    }

    void addTo(NettyServerBuilder server) {
        server.bossEventLoopGroup(accepting).workerEventLoopGroup(serving).channelFactory(() -> {
            ServerChannel listener =
                    Epoll.isAvailable() ? new EpollServerSocketChannel() : new NioServerSocketChannel();
            listener.pipeline().addFirst(this);
            return listener;
        });
    }

    /** What a listening socket reads is connections. */
    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Adding a listener returns the future that it listens to.
    public void channelRead(ChannelHandlerContext context, Object accepted) {
        Channel connection = (Channel) accepted;
        if (connection.remoteAddress() instanceof InetSocketAddress from) {
            Optional<String> refusal = enter(from.getAddress());
            if (refusal.isEmpty()) {
                connection.closeFuture().addListener(closed -> leave(from.getAddress()));
                context.fireChannelRead(connection);
                return;
            }
            activity.callRefused(Status.RESOURCE_EXHAUSTED.withDescription(refusal.get()));
        }
        connection.unsafe().closeForcibly();
    }

    private synchronized Optional<String> enter(InetAddress from) {
        if (open.size() >= limit) {
            return Optional.of("the server has its limit of " + limit + " connections (--max-connections, ulimit -n)");
        }
        if (open.count(from) >= limitForEach) {
            return Optional.of(from.getHostAddress() + " has its limit of " + limitForEach
                    + " connections (--max-address-connections)");
        }
        open.add(from);
        return Optional.empty();
    }

    private synchronized void leave(InetAddress from) {
        open.remove(from);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The threads are daemons, and have nothing left to do.
    public void close() {
        accepting.shutdownGracefully(0, 1, TimeUnit.SECONDS);
        serving.shutdownGracefully(0, 1, TimeUnit.SECONDS);
    }
}
