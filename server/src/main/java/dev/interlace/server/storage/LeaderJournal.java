package dev.interlace.server.storage;

import dev.interlace.server.dispatch.persistence.Journal;
import dev.interlace.server.dispatch.persistence.PlanningOutcome;
import dev.interlace.server.stored.Change;
import dev.interlace.server.stored.Clock;
import dev.interlace.server.stored.Entry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The journal of one term of this member as leader. A thread of its own commits whatever has piled up while the
 * last commit was under way. The first commit that fails ends the term, and nothing that waited for it ever leaves.
 */
public final class LeaderJournal implements Journal, AutoCloseable {
    /** A leader tells the time until this many real seconds after its last commit. Stored clocks rest on it. */
    static final double LEASE_S = 1;

    private static final Logger LOG = LoggerFactory.getLogger(LeaderJournal.class);

    /** For the way from deciding that the time may be told to reading it. */
    private static final double LEASE_MARGIN_S = 0.1;

    /** How fast the memory of a slow commit fades, for each commit. */
    private static final double DELAY_DECAY = 0.8;

    /** One stall must not hold back everybody's departure for long. In real seconds. */
    private static final double MAX_DELAY_S = 0.25;

    private static final long LINGER_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    /** Often enough for followers to stay in step; see {@link ClockRecovery}. */
    private static final long IDLE_READING_MS = 1000;

    private record Item(@Nullable PlanningOutcome outcome, List<Runnable> tasks, double queuedS) {}

    private final Store store;
    private final long epoch;
    private final RunningClock clock;
    private final double startS;
    private final DoubleConsumer onCommit;
    private final BlockingQueue<Item> queue = new LinkedBlockingQueue<>();
    private final AtomicBoolean renewing = new AtomicBoolean();
    private final Thread writer = new Thread(this::write, "interlace-journal");
    private volatile double committedS = Double.NEGATIVE_INFINITY;
    private volatile double delayS;
    private volatile boolean over;

    LeaderJournal(Store store, long epoch, RunningClock clock, double startS, DoubleConsumer onCommit) {
        this.store = store;
        this.epoch = epoch;
        this.clock = clock;
        this.startS = startS;
        this.onCommit = onCommit;
        writer.setDaemon(true);
        writer.start();
    }

    public RunningClock clock() {
        return clock;
    }

    /** Waits until the clock is past every time that the last leader can have told. Serve nobody before. */
    public void awaitStart() throws InterruptedException {
        for (double leftS = startS - clock.nowS(); leftS > 0; leftS = startS - clock.nowS()) {
            Thread.sleep((long) Math.ceil(1000 * leftS / clock.rate()));
        }
    }

    public boolean isOver() {
        return over || !store.isLeader();
    }

    /** Runs the task when the time may be told: at once if there has been a commit lately, or else after the next. */
    public void whenLeased(Runnable task) {
        double usedS = (clock.nowS() - committedS) / clock.rate();
        if (usedS > LEASE_S - LEASE_MARGIN_S) {
            // It looks again then, as the commit itself may outlast the lease.
            enqueue(null, List.of(() -> whenLeased(task)));
            return;
        }
        task.run();
        if (usedS > LEASE_S / 2 && renewing.compareAndSet(false, true)) {
            enqueue(null, List.of(() -> renewing.set(false)));
        }
    }

    @Override
    public void append(PlanningOutcome outcome, List<Runnable> onceStored) {
        enqueue(outcome, onceStored);
    }

    private void enqueue(@Nullable PlanningOutcome outcome, List<Runnable> tasks) {
        if (!over) {
            queue.add(new Item(outcome, tasks, clock.nowS()));
        }
    }

    @Override
    public double delayS() {
        return delayS;
    }

    @Override
    public Optional<String> shortage() {
        return store.administration().getDraining() ? Optional.of("the server is draining") : store.shortage();
    }

    private void write() {
        try {
            while (!over) {
                List<Item> batch = nextBatch();
                commit(batch);
                batch.forEach(item -> item.tasks().forEach(LeaderJournal::run));
            }
        } catch (IOException e) {
            LOG.warn("a commit failed, so this server stops planning: {}", e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            over = true;
        }
    }

    /** What nobody waits for, such as an acknowledgement, goes with the next thing that somebody does. */
    private List<Item> nextBatch() throws InterruptedException {
        Item last = nextItem();
        List<Item> batch = new ArrayList<>(List.of(last));
        long dueNanos = System.nanoTime() + LINGER_NANOS;
        while (last.tasks().isEmpty()) {
            last = queue.poll(dueNanos - System.nanoTime(), TimeUnit.NANOSECONDS);
            if (last == null) {
                break;
            }
            batch.add(last);
        }
        queue.drainTo(batch);
        return batch;
    }

    /**
     * While there are trips, the clock is stored even if none of their vehicles calls. A successor would otherwise take
     * the quiet time for an absence, and have only its time of day to measure that by.
     */
    private Item nextItem() throws InterruptedException {
        Item item;
        do {
            item = queue.poll(IDLE_READING_MS, TimeUnit.MILLISECONDS);
        } while (item == null && !store.holdsTrips());
        return item != null ? item : new Item(null, List.of(), clock.nowS());
    }

    private void commit(List<Item> batch) throws IOException, InterruptedException {
        List<PlanningOutcome> outcomes = new ArrayList<>();
        batch.forEach(item -> Optional.ofNullable(item.outcome()).ifPresent(outcomes::add));
        long startNanos = System.nanoTime();
        List<Change.Builder> parts = OutcomeCodec.write(outcomes);
        Clock reading = clock.readAt(store.hostTime());
        parts.get(parts.size() - 1).setClock(reading);
        for (Change.Builder part : parts) {
            store.commit(Entry.newBuilder().setChange(part.setEpoch(epoch)));
        }
        committedS = reading.getTimeS();
        onCommit.accept((System.nanoTime() - startNanos) / 1e9);
        double waitedS = batch.stream()
                .filter(item -> !item.tasks().isEmpty())
                .mapToDouble(item -> clock.nowS() - item.queuedS())
                .max()
                .orElse(0);
        delayS = Math.max(DELAY_DECAY * delayS, Math.min(MAX_DELAY_S * clock.rate(), waitedS));
    }

    /** One stream's failure must not keep back the others' messages. */
    private static void run(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException e) {
            LOG.error("sending a message failed", e);
        }
    }

    @Override
    public void close() {
        over = true;
        writer.interrupt();
    }
}
