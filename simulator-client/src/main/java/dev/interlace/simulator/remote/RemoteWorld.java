package dev.interlace.simulator.remote;

import dev.interlace.sdk.FailoverChannel;
import dev.interlace.sdk.InterlaceClient;
import dev.interlace.sdk.Scheduler;
import dev.interlace.sdk.ServerClock;
import dev.interlace.simulator.faults.Radio;
import dev.interlace.simulator.fleet.MapQuery;
import dev.interlace.simulator.fleet.Operator;
import dev.interlace.simulator.fleet.ServerLostException;
import dev.interlace.simulator.fleet.ServerPromises;
import dev.interlace.simulator.fleet.World;
import dev.interlace.v1.Edge;
import dev.interlace.v1.RouterServiceGrpc;
import io.grpc.ClientInterceptors;
import io.grpc.Status;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** A running server, reached over TCP. The vehicles share one thread and take turns among the connections. */
public final class RemoteWorld implements World {
    /** Real seconds from being ready to the first departure. */
    private static final double START_LEAD_S = 0.2;

    private static final double LONGEST_SLEEP_S = 0.25;
    private static final Duration MAP_TIMEOUT = Duration.ofMinutes(2);

    private final String address;
    private final RealTimeScheduler scheduler = new RealTimeScheduler();
    private final List<FailoverChannel> channels;
    private final ServerWatch watch;
    private final ServerClock clock;
    private int nextChannel;

    /**
     * Connects, and learns the server's clock.
     *
     * @throws ServerLostException if it does not answer within its timeout
     */
    public RemoteWorld(ServerOptions server, int connections) {
        Duration patience = server.timeout();
        this.address = server.name();
        this.channels = Stream.generate(server.channels()).limit(connections).toList();
        this.watch = new ServerWatch(newClient().build(), scheduler, address, patience);
        try {
            this.clock = watch.start();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        // Connect now, so that no vehicle's join is charged for it.
        channels.forEach(FailoverChannel::connect);
    }

    @Override
    public Scheduler scheduler() {
        return scheduler;
    }

    @Override
    public InterlaceClient.Builder newClient() {
        return InterlaceClient.forChannel(nextChannel()).scheduler(scheduler);
    }

    @Override
    public InterlaceClient.Builder newClient(Radio radio) {
        return InterlaceClient.forChannel(ClientInterceptors.intercept(nextChannel(), radio.boot()))
                .scheduler(scheduler);
    }

    private FailoverChannel nextChannel() {
        nextChannel = (nextChannel + 1) % channels.size();
        return channels.get(nextChannel);
    }

    @Override
    public ServerPromises promises() {
        return ServerPromises.remote(rate());
    }

    @Override
    public Operator operator() {
        return new Operator(channels.get(0), this);
    }

    @Override
    public List<Edge> edges() {
        try {
            return MapQuery.start(RouterServiceGrpc.newStub(channels.get(0))
                            .withDeadlineAfter(MAP_TIMEOUT.toSeconds(), TimeUnit.SECONDS))
                    .join();
        } catch (CompletionException e) {
            throw new ServerLostException("the server at " + address + " did not send its map ("
                    + Status.fromThrowable(e).getCode() + ")");
        }
    }

    @Override
    public String clockId() {
        return clock.id();
    }

    @Override
    public double nowS() {
        return clock.nowS();
    }

    @Override
    public double rate() {
        return clock.rate();
    }

    @Override
    public double startTimeS() {
        return nowS() + START_LEAD_S * rate();
    }

    @Override
    public boolean advanceTo(double timeS) {
        scheduler.throwIfFailed();
        double waitS = (timeS - (clock.nowS() - clock.errorS())) / rate();
        if (waitS >= 0) {
            LockSupport.parkNanos((long) (Math.min(waitS, LONGEST_SLEEP_S) * 1e9));
        }
        return waitS < 0;
    }

    @Override
    public Optional<String> loss() {
        return watch.loss();
    }

    @Override
    public void close() {
        scheduler.stop();
        channels.forEach(FailoverChannel::close);
    }

    /** As on a real vehicle. */
    @Override
    public Duration faultlessHeartbeat() {
        return Duration.ofSeconds(1);
    }
}
