package dev.interlace.simulator.embedded;

import com.google.common.base.Preconditions;
import dev.interlace.sdk.InterlaceClient;
import dev.interlace.sdk.Scheduler;
import dev.interlace.server.dispatch.EventLoop;
import dev.interlace.simulator.faults.Radio;
import dev.interlace.simulator.fleet.MapQuery;
import dev.interlace.simulator.fleet.Operator;
import dev.interlace.simulator.fleet.World;
import dev.interlace.v1.Edge;
import dev.interlace.v1.RouterServiceGrpc;
import io.grpc.Channel;
import io.grpc.ClientInterceptors;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.ServerBuilder;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;

/** A server behind in-process gRPC, in virtual time, on the calling thread. */
public final class EmbeddedWorld implements World {
    private final VirtualScheduler scheduler = new VirtualScheduler();
    private final Server server;
    private final ManagedChannel channel;
    private final String clockId;

    /** Starts a server with the services that the caller adds, which must run on the loop given. */
    public EmbeddedWorld(BiConsumer<EventLoop, ServerBuilder<?>> services) {
        String name = InProcessServerBuilder.generateName();
        InProcessServerBuilder builder =
                InProcessServerBuilder.forName(name).executor(scheduler).intercept(new FailFast(scheduler));
        services.accept(scheduler, builder);
        try {
            server = builder.build().start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        channel = InProcessChannelBuilder.forName(name)
                .executor(scheduler)
                // Over 30 days turns off the idle timer, which would fire on another thread in real time.
                .idleTimeout(31, TimeUnit.DAYS)
                .build();
        try (InterlaceClient client = newClient().build()) {
            clockId = await(client.synchronizeClock()).id();
        }
    }

    @Override
    public Scheduler scheduler() {
        return scheduler;
    }

    @Override
    public InterlaceClient.Builder newClient() {
        return clientOn(channel);
    }

    @Override
    public InterlaceClient.Builder newClient(Radio radio) {
        return clientOn(ClientInterceptors.intercept(channel, radio.boot()));
    }

    private InterlaceClient.Builder clientOn(Channel link) {
        return InterlaceClient.forChannel(link).scheduler(scheduler).maxClockDriftPpm(0);
    }

    @Override
    public Operator operator() {
        return new Operator(channel, this);
    }

    @Override
    public List<Edge> edges() {
        return await(MapQuery.start(RouterServiceGrpc.newStub(channel)));
    }

    @Override
    public String clockId() {
        return clockId;
    }

    @Override
    public double nowS() {
        return scheduler.nowS();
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
        scheduler.runUntil(timeS);
        return true;
    }

    @Override
    public Optional<String> loss() {
        return Optional.empty();
    }

    @Override
    public void close() {
        channel.shutdownNow();
        server.shutdownNow();
    }

    private <T> T await(CompletableFuture<T> answer) {
        scheduler.runUntil(nowS());
        Preconditions.checkState(answer.isDone(), "the embedded server did not answer at once");
        return answer.join();
    }

    /** In one process a link cannot die and clocks cannot drift, so exchanges would only cost time. */
    @Override
    public Duration faultlessHeartbeat() {
        return Duration.ofMinutes(1);
    }
}
