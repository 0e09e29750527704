package dev.interlace.server.app;

import com.google.common.base.Ascii;
import com.google.common.base.Throwables;
import com.google.common.net.HostAndPort;
import dev.interlace.server.dispatch.DispatchSettings;
import dev.interlace.server.group.Group;
import dev.interlace.server.group.Threads;
import dev.interlace.server.input.InputException;
import dev.interlace.server.network.Network;
import dev.interlace.server.routing.RoutingSettings;
import dev.interlace.server.rpc.AccessControl;
import dev.interlace.server.rpc.ActivityListener;
import dev.interlace.server.rpc.ServiceForwarder;
import dev.interlace.server.storage.Membership;
import dev.interlace.server.storage.StoreSettings;
import dev.interlace.server.tls.Certificates;
import dev.interlace.server.tls.TrustedMembers;
import dev.interlace.server.web.HttpPort;
import io.grpc.InsecureServerCredentials;
import io.grpc.Server;
import io.grpc.ServerCredentials;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The server on its sockets and its disk, in real time, with gRPC's health and reflection services. */
public final class TcpServer implements AutoCloseable {
    /** A Join with a hundred long edge ids fits several times over. */
    private static final int MAX_REQUEST_BYTES = 128 * 1024;

    private static final int KEEPALIVE_S = 30;
    private static final int MIN_CLIENT_KEEPALIVE_S = 5;
    private static final int HANDSHAKE_S = 10;
    private static final int IDLE_S = 300;
    private static final int GRACE_S = 3;
    private static final int RELOAD_MS = 1000;

    private final HealthStatusManager health = new HealthStatusManager();
    private final Metrics metrics = new Metrics();
    private final AtomicBoolean closed = new AtomicBoolean();
    private final InetSocketAddress address;
    private final Optional<InetSocketAddress> httpAddress;
    private final Optional<String> advertised;
    private final Optional<Certificates> certificates;
    private final ScheduledExecutorService reloading = Threads.single("interlace-certificates");
    private final StoreSettings storage;
    private final Network network;
    private final AccessControl access;
    private final Leadership leadership;
    private final ConnectionLimiter limiter;
    private final Server server;
    private @Nullable HttpPort http;

    /** Every flag is checked before the map is loaded, and both before the directory is touched. */
    private TcpServer(ServeOptions options) {
        Membership membership = options.storage.membership();
        this.certificates = options.security.certificates(membership);
        ServerCredentials credentials =
                certificates.map(options.security::credentials).orElseGet(InsecureServerCredentials::create);
        TrustedMembers trusted = new TrustedMembers(membership.addresses().keySet());
        this.address = options.address();
        this.httpAddress = options.httpAddress();
        this.advertised = options.advertised();
        this.storage = options.storage.settings(
                membership,
                options.security,
                certificates
                        .filter(own -> !membership.isAlone())
                        .map(own -> new StoreSettings.Tls(own.key(), own.trust(trusted::allows)))
                        .orElse(null));
        ActivityListener activity = new ActivityLog(metrics);
        this.access = new AccessControl(
                options.security.wantsCertificates(), options.limits.forCalls(options.timeScale()), activity);
        DispatchSettings dispatch = options.limits.applyTo(options.planning.dispatch());
        PlannerServices.Rules rules = new PlannerServices.Rules(dispatch, options.limits.advanceS(), activity);
        Supplier<ConnectionLimiter> limiters = options.limits.forConnections(activity);
        RoutingSettings routing = options.planning.routing();
        this.network = options.planning.loadNetwork();
        Leadership.Recipe recipe = new Leadership.Recipe(
                () -> PlanningCore.on(network, routing), rules, access, options.timeScale(), httpAddress.isPresent());
        // It takes about as long as opening the store does.
        CompletableFuture<PlanningCore> first = CompletableFuture.supplyAsync(recipe.cores());
        Group group = new Group(
                storage,
                trusted,
                network,
                CommandLines.release(),
                Ascii.toLowerCase(dispatch.separation().name()));
        this.leadership = new Leadership(group, recipe, first, metrics, this::setHealth);
        this.limiter = limiters.get();
        this.server = build(credentials, group);
        setHealth(false);
    }

    @SuppressWarnings("deprecation") // Common clients still ask for reflection as v1alpha.
    private Server build(ServerCredentials credentials, Group group) {
        NettyServerBuilder builder = NettyServerBuilder.forAddress(address, credentials)
                // No handler blocks, so none needs a thread of its own.
                .directExecutor()
                .maxInboundMessageSize(MAX_REQUEST_BYTES)
                .handshakeTimeout(HANDSHAKE_S, TimeUnit.SECONDS)
                .maxConnectionIdle(IDLE_S, TimeUnit.SECONDS)
                .keepAliveTime(KEEPALIVE_S, TimeUnit.SECONDS)
                .permitKeepAliveTime(MIN_CLIENT_KEEPALIVE_S, TimeUnit.SECONDS)
                .permitKeepAliveWithoutCalls(true)
                .intercept(access)
                .addService(health.getHealthService())
                .addService(ProtoReflectionServiceV1.newInstance())
                .addService(io.grpc.protobuf.services.ProtoReflectionService.newInstance());
        limiter.addTo(builder);
        leadership.forwarder.addTo(builder, group.streams());
        return builder.build();
    }

    private void setHealth(boolean ready) {
        ServingStatus status = ready ? ServingStatus.SERVING : ServingStatus.NOT_SERVING;
        if (!closed.get()) {
            health.setStatus(HealthStatusManager.SERVICE_NAME_ALL_SERVICES, status);
            ServiceForwarder.SERVICES.forEach(service -> health.setStatus(service.getName(), status));
        }
    }

    /**
     * Returns when it listens, and if it is in no group, plans.
     *
     * @throws InputException for a bad flag, map or data directory, or an address that cannot be listened on
     */
    public static TcpServer start(ServeOptions options) throws InterruptedException {
        return start(options, () -> {});
    }

    /** {@code warmUp} runs before it listens, unless vehicles are waiting for it. */
    static TcpServer start(ServeOptions options, Runnable warmUp) throws InterruptedException {
        GrpcLog.install();
        TcpServer started = new TcpServer(options);
        try {
            started.certificates.ifPresent(started::follow);
            if (started.storage.membership().isAlone()) {
                started.startAlone(warmUp);
            } else {
                started.startInGroup(warmUp);
            }
            return started;
        } catch (InterruptedException | RuntimeException e) {
            started.close();
            throw e;
        }
    }

    /** Vehicles can go nowhere else, and turning thousands away again and again would only slow the start. */
    private void startAlone(Runnable warmUp) throws InterruptedException {
        checkPortIsFree();
        listenForHttp();
        leadership.start("");
        if (Leadership.await(leadership.firstPlanning) == 0) {
            warmUp.run();
        }
        listen();
    }

    /** Taking over writes to the directory, which a start that is bound to fail must not do. */
    private void checkPortIsFree() {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(address);
        } catch (IOException e) {
            throw cannotListen(address, e);
        }
    }

    private void startInGroup(Runnable warmUp) {
        warmUp.run();
        listen();
        listenForHttp();
        leadership.start(clientAddress());
    }

    private void follow(Certificates files) {
        metrics.followExpiryOf(files);
        Threads.repeat(reloading, RELOAD_MS, files::reloadIfChanged);
    }

    private void listen() {
        try {
            server.start();
            leadership.portIsOpen();
        } catch (IOException e) {
            throw cannotListen(address, e);
        }
    }

    private void listenForHttp() {
        if (httpAddress.isPresent()) {
            try {
                http = new HttpPort(httpAddress.get());
            } catch (IOException e) {
                throw cannotListen(httpAddress.get(), e);
            }
            HttpRoutes.addTo(http, leadership, metrics, access, network);
        }
    }

    private static InputException cannotListen(InetSocketAddress at, IOException cause) {
        return new InputException("cannot listen on " + at.getHostString() + ":" + at.getPort() + ": "
                + Throwables.getRootCause(cause).getMessage());
    }

    /** A wildcard is no address to send anybody to, so the host that the other members know stands in. */
    private String clientAddress() {
        boolean wildcard = address.getAddress().isAnyLocalAddress();
        String host = wildcard ? storage.membership().address().getHost() : address.getHostString();
        return advertised.orElse(HostAndPort.fromParts(host, server.getPort()).toString());
    }

    /** Where it listens, as HOST:PORT. */
    public String target() {
        return HostAndPort.fromParts(address.getHostString(), server.getPort()).toString();
    }

    public Optional<String> httpUrl() {
        return Optional.ofNullable(http).map(HttpPort::url);
    }

    /** Returns when it has been closed. Throws {@link InputException} when its directory can no longer be used. */
    public void awaitTermination() throws InterruptedException {
        Leadership.await(leadership.ended);
        server.awaitTermination();
    }

    /** Stops within a few seconds. Vehicles on the road drive on with the plans that they hold. */
    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        reloading.shutdownNow();
        health.enterTerminalState();
        server.shutdown();
        leadership.close();
        try {
            server.awaitTermination(GRACE_S, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            server.shutdownNow();
            limiter.close();
            Optional.ofNullable(http).ifPresent(HttpPort::close);
        }
    }
}
