package dev.interlace.simulator.remote;

import dev.interlace.sdk.InterlaceClient;
import dev.interlace.sdk.Scheduler;
import dev.interlace.sdk.ServerClock;
import dev.interlace.simulator.fleet.ServerLostException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Keeps the fleet's own estimate of the server's clock, and decides when the server is lost for good. */
final class ServerWatch {
    private static final Duration INTERVAL = Duration.ofMillis(500);

    /** The first exchanges also open the connection and load classes, so they say little about the clock. */
    private static final int EXCHANGES_AT_START = 20;

    private final InterlaceClient client;
    private final Scheduler scheduler;
    private final String address;
    private final Duration patience;
    private final CompletableFuture<ServerClock> ready = new CompletableFuture<>();
    private volatile @Nullable String loss;

    // Confined to the scheduler.
    private @Nullable ServerClock clock;
    private @Nullable Long failingSinceNanos;
    private long exchanges;

    ServerWatch(InterlaceClient client, Scheduler scheduler, String address, Duration patience) {
        this.client = client;
        this.scheduler = scheduler;
        this.address = address;
        this.patience = patience;
    }

    /**
     * Starts watching, and waits for a good estimate.
     *
     * @throws ServerLostException if the server stays out of reach
     */
    ServerClock start() {
        scheduler.schedule(this::ask, 0);
        try {
            return ready.join();
        } catch (CompletionException e) {
            throw new ServerLostException(loss().orElseThrow(() -> e));
        }
    }

    Optional<String> loss() {
        return Optional.ofNullable(loss);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Both outcomes are handled.
    private void ask() {
        client.synchronizeClock().whenComplete((answer, failure) -> {
            if (failure == null) {
                onAnswer(answer);
            } else {
                onFailure(failure);
            }
        });
    }

    private void onAnswer(ServerClock answer) {
        if (clock != null && !clock.id().equals(answer.id())) {
            lose("has started afresh, without this fleet's trips");
            return;
        }
        clock = answer;
        failingSinceNanos = null;
        if (++exchanges == EXCHANGES_AT_START) {
            ready.complete(answer);
        }
        scheduler.schedule(this::ask, ready.isDone() ? INTERVAL.toNanos() : 0);
    }

    /** Counts from the first failure, not the last answer, so that a pause of this process is not held against it. */
    private void onFailure(Throwable failure) {
        if (failingSinceNanos == null) {
            failingSinceNanos = scheduler.nanoTime();
        }
        if (scheduler.nanoTime() - failingSinceNanos >= patience.toNanos()) {
            lose("is out of reach (" + failure.getMessage() + ")");
        } else {
            scheduler.schedule(this::ask, INTERVAL.toNanos());
        }
    }

    private void lose(String cause) {
        String message = "the server at " + address + " " + cause;
        loss = message;
        ready.completeExceptionally(new ServerLostException(message));
    }
}
