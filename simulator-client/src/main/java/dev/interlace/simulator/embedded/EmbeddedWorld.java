package dev.interlace.simulator.embedded;

import dev.interlace.sdk.InterlaceClient;
import dev.interlace.sdk.Scheduler;
import dev.interlace.server.embedded.EmbeddedServer;
import dev.interlace.server.loop.EventLoop;
import dev.interlace.simulator.faults.Radio;
import dev.interlace.simulator.fleet.MapQuery;
import dev.interlace.simulator.fleet.Operator;
import dev.interlace.simulator.fleet.ServerPromises;
import dev.interlace.simulator.fleet.World;
import dev.interlace.v1.Edge;
import dev.interlace.v1.RouterServiceGrpc;
import io.grpc.Channel;
import io.grpc.ClientInterceptors;
import io.grpc.ServerBuilder;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** An {@link EmbeddedServer} as the world of a fleet. */
public final class EmbeddedWorld implements World, Scheduler {
    private final EmbeddedServer server;
    private final String clockId;
    private final ServerPromises promises;

    /** Starts a server with the services that the caller adds, which must run on the loop given. */
    public EmbeddedWorld(BiConsumer<EventLoop, ServerBuilder<?>> services) {
        this(services, ServerPromises.EMBEDDED);
    }

    public EmbeddedWorld(BiConsumer<EventLoop, ServerBuilder<?>> services, ServerPromises promises) {
        this.promises = promises;
        server = new EmbeddedServer(services);
        try (InterlaceClient client = newClient().build()) {
            clockId = server.await(client.synchronizeClock()).id();
        }
    }

    @Override
    public Scheduler scheduler() {
        return this;
    }

    @Override
    public long nanoTime() {
        return server.nanoTime();
    }

    @Override
    public void schedule(Runnable task, long delayNanos) {
        server.schedule(task, delayNanos);
    }

    @Override
    public InterlaceClient.Builder newClient() {
        return clientOn(server.channel());
    }

    @Override
    public InterlaceClient.Builder newClient(Radio radio) {
        return clientOn(ClientInterceptors.intercept(server.channel(), radio.boot()));
    }

    private InterlaceClient.Builder clientOn(Channel link) {
        return InterlaceClient.forChannel(link).scheduler(scheduler()).maxClockDriftPpm(0);
    }

    @Override
    public ServerPromises promises() {
        return promises;
    }

    @Override
    public Operator operator() {
        return new Operator(server.channel(), this);
    }

    @Override
    public List<Edge> edges() {
        return server.await(MapQuery.start(RouterServiceGrpc.newStub(server.channel())));
    }

    @Override
    public String clockId() {
        return clockId;
    }

    @Override
    public double nowS() {
        return server.nowS();
    }

    @Override
    public double rate() {
        return 1;
    }

    @Override
    public double startTimeS() {
        return nowS();
    }

    @Override
    public boolean advanceTo(double timeS) {
        server.runUntil(timeS);
        return true;
    }

    @Override
    public Optional<String> loss() {
        return Optional.empty();
    }

    @Override
    public void close() {
        server.close();
    }

    /** In one process a link cannot die and clocks cannot drift, so exchanges would only cost time. */
    @Override
    public Duration faultlessHeartbeat() {
        return Duration.ofMinutes(1);
    }
}
