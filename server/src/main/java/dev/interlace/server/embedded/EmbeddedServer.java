package dev.interlace.server.embedded;

import com.google.common.base.Preconditions;
import com.google.common.math.LongMath;
import com.google.common.util.concurrent.Futures;
import dev.interlace.server.loop.EventLoop;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.ServerBuilder;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;

/** A server behind in-process gRPC, in virtual time, on the thread that made it. */
public final class EmbeddedServer implements AutoCloseable {
    private final VirtualScheduler scheduler = new VirtualScheduler();
    private final String name = InProcessServerBuilder.generateName();
    private final Server server;
    private final ManagedChannel channel;

    /** Starts a server with the services that the caller adds, which must run on the loop given. */
    public EmbeddedServer(BiConsumer<EventLoop, ServerBuilder<?>> services) {
        InProcessServerBuilder builder = InProcessServerBuilder.forName(name)
                .executor(scheduler)
                .intercept(new RethrowingInterceptor(scheduler));
        services.accept(scheduler, builder);
        try {
            server = builder.build().start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        channel = newChannel();
    }

    /** A channel that lasts as long as the server. */
    public ManagedChannel channel() {
        return channel;
    }

    /** Another channel, which the caller shuts down. */
    public ManagedChannel newChannel() {
        return InProcessChannelBuilder.forName(name)
                .executor(scheduler)
                // Over 30 days turns off the idle timer, which would fire on another thread in real time.
                .idleTimeout(31, TimeUnit.DAYS)
                .build();
    }

    public long nanoTime() {
        return scheduler.nanoTime();
    }

    /** Runs a client's task in the same virtual time. */
    public void schedule(Runnable task, long delayNanos) {
        scheduler.schedule(task, delayNanos);
    }

    public double nowS() {
        return scheduler.nowS();
    }

    /** Runs every task up to and at the instant. An exception from one comes out of this call. */
    public void runUntil(double timeS) {
        scheduler.runUntil(timeS);
    }

    /** Like {@link #runUntil}, but many short steps add up with no rounding. */
    public void runFor(long nanos) {
        scheduler.runUntilNanos(LongMath.saturatedAdd(scheduler.nanoTime(), nanos));
    }

    /** The server's answer to a call, which takes no virtual time. A failure is the cause of what this throws. */
    public <T> T await(Future<T> answer) {
        runFor(0);
        Preconditions.checkState(answer.isDone(), "the embedded server did not answer at once");
        return Objects.requireNonNull(Futures.getUnchecked(answer));
    }

    @Override
    public void close() {
        channel.shutdownNow();
        server.shutdownNow();
    }
}
