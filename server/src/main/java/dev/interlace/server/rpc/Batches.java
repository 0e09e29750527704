package dev.interlace.server.rpc;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import com.google.protobuf.MessageLite;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Gathers messages from any thread, and passes them on in order on one. */
public final class Batches<T extends MessageLite> {
    private static final int MAX_BYTES = 1 << 20;

    private final ScheduledExecutorService thread;
    private final Consumer<List<T>> sink;

    @GuardedBy("this")
    private List<T> waiting = new ArrayList<>();

    @GuardedBy("this")
    private boolean isDue;

    /** When what waits will leave at the latest. */
    @GuardedBy("this")
    private long latestNanos;

    public Batches(ScheduledExecutorService thread, Consumer<List<T>> sink) {
        this.thread = thread;
        this.sink = sink;
    }

    /** It goes as soon as the thread is free, with all that waits. */
    public synchronized void add(T message) {
        waiting.add(message);
        if (!isDue) {
            isDue = true;
            thread.execute(this::flush);
        }
    }

    /** It may wait that long for others. */
    @SuppressWarnings("FutureReturnValueIgnored") // The sink's call reports its own failure.
    synchronized void addWithin(long delayMs, T message) {
        long dueNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(delayMs);
        if (!isDue && (waiting.isEmpty() || dueNanos - latestNanos < 0)) {
            latestNanos = dueNanos;
            thread.schedule(this::flush, delayMs, TimeUnit.MILLISECONDS);
        }
        waiting.add(message);
    }

    private void flush() {
        List<T> all = take();
        int first = 0;
        int bytes = 0;
        for (int i = 0; i < all.size(); i++) {
            bytes += all.get(i).getSerializedSize();
            if (bytes > MAX_BYTES || i == all.size() - 1) {
                sink.accept(all.subList(first, i + 1));
                first = i + 1;
                bytes = 0;
            }
        }
    }

    private synchronized List<T> take() {
        List<T> all = waiting;
        waiting = new ArrayList<>();
        isDue = false;
        return all;
    }
}
