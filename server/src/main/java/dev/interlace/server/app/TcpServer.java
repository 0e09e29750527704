package dev.interlace.server.app;

import com.google.common.base.Throwables;
import com.google.common.net.HostAndPort;
import dev.interlace.server.input.InputException;
import dev.interlace.v1.CoordinatorServiceGrpc;
import dev.interlace.v1.RouterServiceGrpc;
import io.grpc.Server;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;

/** The server on a socket, in real time, with gRPC's health and reflection services. */
public final class TcpServer implements AutoCloseable {
    /** A Join with a hundred long edge ids fits several times over. */
    private static final int MAX_REQUEST_BYTES = 128 * 1024;

    private static final int KEEPALIVE_S = 30;
    private static final int MIN_CLIENT_KEEPALIVE_S = 5;
    private static final int GRACE_S = 3;

    private final RealTimeLoop loop;
    private final Services services;
    private final HealthStatusManager health = new HealthStatusManager();
    private final InetSocketAddress address;
    private final Server server;

    private TcpServer(PlanningOptions options, InetSocketAddress address, double timeScale) {
        this.address = address;
        this.loop = new RealTimeLoop(timeScale);
        this.services = Services.create(options, loop, timeScale);
        NettyServerBuilder builder = NettyServerBuilder.forAddress(address)
                // No handler blocks, so none needs a thread of its own.
                .directExecutor()
                .maxInboundMessageSize(MAX_REQUEST_BYTES)
                .keepAliveTime(KEEPALIVE_S, TimeUnit.SECONDS)
                .permitKeepAliveTime(MIN_CLIENT_KEEPALIVE_S, TimeUnit.SECONDS)
                .permitKeepAliveWithoutCalls(true)
                .addService(health.getHealthService())
                .addService(ProtoReflectionServiceV1.newInstance());
        services.addTo(builder);
        health.setStatus(RouterServiceGrpc.SERVICE_NAME, ServingStatus.SERVING);
        health.setStatus(CoordinatorServiceGrpc.SERVICE_NAME, ServingStatus.SERVING);
        this.server = builder.build();
    }

    /** Throws {@link InputException} for a bad flag or map, or an address that cannot be listened on. */
    public static TcpServer start(PlanningOptions options, InetSocketAddress address, double timeScale) {
        return start(options, address, timeScale, () -> {});
    }

    /** {@code beforeListening} runs once the map has been found good. */
    static TcpServer start(
            PlanningOptions options, InetSocketAddress address, double timeScale, Runnable beforeListening) {
        TcpServer started = new TcpServer(options, address, timeScale);
        beforeListening.run();
        try {
            started.server.start();
        } catch (IOException e) {
            started.loop.close();
            throw new InputException("cannot listen on " + address.getHostString() + ":" + address.getPort() + ": "
                    + Throwables.getRootCause(e).getMessage());
        }
        return started;
    }

    /** Where it listens, as HOST:PORT. */
    public String target() {
        return HostAndPort.fromParts(address.getHostString(), server.getPort()).toString();
    }

    void awaitTermination() throws InterruptedException {
        server.awaitTermination();
    }

    /** Stops within a few seconds. Vehicles on the road drive on with the plans that they hold. */
    @Override
    public void close() {
        if (server.isShutdown()) {
            return;
        }
        health.enterTerminalState();
        server.shutdown();
        services.closeStreams();
        try {
            server.awaitTermination(GRACE_S, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            server.shutdownNow();
            loop.close();
        }
    }
}
