package dev.interlace.server.app;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.interlace.server.dispatch.persistence.Journal;
import dev.interlace.server.dispatch.persistence.SavedTrip;
import dev.interlace.server.group.Group;
import dev.interlace.server.group.Term;
import dev.interlace.server.input.InputException;
import dev.interlace.server.rpc.AccessControl;
import dev.interlace.server.rpc.ServerClock;
import dev.interlace.server.rpc.ServiceForwarder;
import dev.interlace.server.rpc.Unavailable;
import dev.interlace.server.storage.LeaderJournal;
import dev.interlace.server.storage.RunningClock;
import dev.interlace.server.storage.Store;
import dev.interlace.server.web.TripMirror;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Plans whenever this member leads. Each term gets a new planner, made from the log, so a restart and a change of
 * leader are one and the same, and nothing that a deposed leader had only in memory is ever used.
 */
final class Leadership implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Leadership.class);
    private static final int POLL_MS = 20;
    private static final int STOP_MS = 3000;
    private static final long PREPARE_NANOS = 1_000_000_000L;

    /** What a planner is made of. */
    record Recipe(
            Supplier<PlanningCore> cores,
            PlannerServices.Rules rules,
            AccessControl access,
            double clockRate,
            boolean hasLiveMap) {}

    final ServiceForwarder forwarder = new ServiceForwarder(this::whyNot);

    /**
     * Completes when it first plans, with the trips that it took over. Both fail with the cause if it never can again.
     */
    final CompletableFuture<Integer> firstPlanning = new CompletableFuture<>();

    final CompletableFuture<@Nullable Void> ended = new CompletableFuture<>();

    private final Group group;
    private final Store store;
    private final Recipe recipe;
    private final Metrics metrics;
    private final Consumer<Boolean> onReadiness;
    private @Nullable Thread thread;
    private @Nullable CompletableFuture<PlanningCore> ready;
    private long preparedNanos = System.nanoTime();
    private boolean wasReady;
    private volatile @Nullable PlannerServices planning;
    private volatile boolean listening;
    private volatile boolean stopping;

    /** The first core may still be in the making. */
    Leadership(
            Group group,
            Recipe recipe,
            CompletableFuture<PlanningCore> first,
            Metrics metrics,
            Consumer<Boolean> onReadiness) {
        this.group = group;
        this.store = group.store();
        this.recipe = recipe;
        this.ready = first;
        this.metrics = metrics;
        this.onReadiness = onReadiness;
    }

    void start(String clientAddress) {
        group.listening(clientAddress, this::whyNot);
        thread = new Thread(() -> run(clientAddress), "interlace-leadership");
        thread.setDaemon(true);
        thread.start();
    }

    /** It is not ready until this has been called. */
    void portIsOpen() {
        listening = true;
        reportReadiness();
    }

    Optional<PlannerServices> planner() {
        return Optional.ofNullable(planning);
    }

    /** Why a new trip would not be planned just now, if so. */
    Optional<String> unreadiness() {
        return planning == null || !listening
                ? Optional.of(whyNot().cause())
                : store.shortage().or(store::stall);
    }

    /** Why a vehicle's new stream would be turned away just now, if so. */
    Optional<String> refusalOfStreams() {
        boolean takesThem =
                group.streams().map(held -> held.uplink().isPresent()).orElse(planning != null);
        return takesThem && listening && !stopping ? Optional.empty() : Optional.of(whyNot().cause());
    }

    private Unavailable whyNot() {
        if (stopping) {
            return Unavailable.because("the server is stopping");
        }
        return store.failure()
                .map(failure -> Unavailable.because("the server cannot store plans"))
                .or(() -> group.leaderAddress().map(address -> new Unavailable("the leader is " + address, address)))
                .orElse(Unavailable.because(store.isLeader() ? "the server is starting" : "no leader is known"));
    }

    private void run(String clientAddress) {
        try {
            while (true) {
                ready = ready == null
                        ? CompletableFuture.completedFuture(recipe.cores().get())
                        : ready;
                PlanningCore core = await(ready);
                if (store.isLeader()) {
                    lead(core, clientAddress);
                } else if (group.streams().isPresent()) {
                    standBy(core);
                }
                pause();
            }
        } catch (InterruptedException e) {
            ended.complete(null);
        } catch (RuntimeException | Error e) {
            firstPlanning.completeExceptionally(e);
            ended.completeExceptionally(e);
        }
    }

    /**
     * Most of the work of taking over is the geometry of the trips' routes, so a voter does that as they are stored.
     */
    private void standBy(PlanningCore core) {
        if (System.nanoTime() - preparedNanos < PREPARE_NANOS) {
            return;
        }
        for (SavedTrip trip : store.changedTrips()) {
            SavedTrip.Motion latest =
                    trip.offered() == null ? trip.driven() : trip.offered().motion();
            if (latest != null && !store.isLeader()) {
                core.router().prepare(trip.goal().itinerary(), latest.route(), store.lastStoredS());
            }
        }
        preparedNanos = System.nanoTime();
    }

    private void pause() throws InterruptedException {
        Thread.sleep(POLL_MS);
        store.lookAround();
        Optional<InputException> failure = store.failure();
        if (failure.isPresent()) {
            throw failure.get();
        }
        reportReadiness();
    }

    private synchronized void reportReadiness() {
        boolean isReady = unreadiness().isEmpty();
        if (isReady != wasReady) {
            wasReady = isReady;
            onReadiness.accept(isReady);
        }
    }

    private void lead(PlanningCore core, String clientAddress) throws InterruptedException {
        long startNanos = System.nanoTime();
        Store.Inheritance inheritance;
        try {
            inheritance = store.takeOver(clientAddress, recipe.clockRate(), metrics::committed);
        } catch (IOException e) {
            LOG.warn("could not take over: {}", e.getMessage());
            return;
        }
        ready = null;
        RunningClock clock = inheritance.journal().clock();
        try (LeaderJournal journal = inheritance.journal();
                RealTimeLoop loop = new RealTimeLoop(clock, journal::close);
                Term term = group.newTerm()) {
            ServerClock told = new ServerClock(loop, clock.rate(), clock.id(), journal::whenLeased);
            Journal shown =
                    recipe.hasLiveMap() ? new TripMirror(journal, inheritance.state(), core.ground(), loop) : journal;
            PlannerServices services = new PlannerServices(core, recipe.rules(), told, shown, term);
            await(CompletableFuture.runAsync(
                    () -> services.dispatcher().restore(inheritance.state(), inheritance.lastStoredS()),
                    loop::execute));
            journal.awaitStart();
            term.start(inheritance, services.router(), recipe.access(), told);
            LOG.info(
                    "planning, with {} trips taken over in {} ms",
                    inheritance.state().trips().size(),
                    (System.nanoTime() - startNanos) / 1_000_000);
            serve(services, journal, inheritance.state().trips().size());
        } catch (IOException e) {
            LOG.warn("could not take over: {}", e.getMessage());
        }
    }

    private void serve(PlannerServices services, LeaderJournal journal, int tripCount) throws InterruptedException {
        try {
            forwarder.open(services.all());
            planning = services;
            metrics.tookOver();
            reportReadiness();
            firstPlanning.complete(tripCount);
            while (!journal.isOver()) {
                pause();
            }
            LOG.warn("no longer planning");
        } finally {
            planning = null;
            forwarder.close();
            reportReadiness();
        }
    }

    /** Throws what the future failed with. */
    static <T extends @Nullable Object> T await(CompletableFuture<T> future) throws InterruptedException {
        try {
            return future.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        }
    }

    @Override
    public void close() {
        stopping = true;
        if (thread != null) {
            thread.interrupt();
            Uninterruptibles.joinUninterruptibly(thread, Duration.ofMillis(STOP_MS));
        }
        group.close();
    }
}
