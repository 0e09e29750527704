package dev.interlace.server.web;

import dev.interlace.server.dispatch.Operations;
import dev.interlace.server.dispatch.Operations.TripView;
import dev.interlace.server.loop.EventLoop;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What each trip is doing and why, as an operator is told. This is all that a browser can make the loop do, so it is
 * rationed: one count at a time, a pause between two, and pages so short that planning goes on between them.
 */
final class TripViewCache {
    static final int PAGE_TRIPS = 250;
    static final long PAUSE_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** A planner that is too busy to answer shows its last count. */
    private static final int PATIENCE_MS = 100;

    private final Operations operations;
    private final EventLoop loop;
    private final LongSupplier nanoTime;
    private Map<String, TripView> viewsById = Map.of();
    private @Nullable CompletableFuture<List<TripView>> counting;
    private long dueNanos;

    TripViewCache(Operations operations, EventLoop loop, LongSupplier nanoTime) {
        this.operations = operations;
        this.loop = loop;
        this.nanoTime = nanoTime;
        this.dueNanos = nanoTime.getAsLong();
    }

    /** By vehicle id. It may lack the newest trips. */
    synchronized Map<String, TripView> latest() {
        if (counting == null && nanoTime.getAsLong() - dueNanos >= 0) {
            dueNanos = nanoTime.getAsLong() + PAUSE_NANOS;
            counting = new CompletableFuture<>();
            countAfter("", new ArrayList<>(), counting);
            counting.copy()
                    .completeOnTimeout(List.of(), PATIENCE_MS, TimeUnit.MILLISECONDS)
                    .join();
        }
        if (counting != null && counting.isDone()) {
            viewsById = counting.join().stream().collect(Collectors.toMap(TripView::vehicleId, view -> view));
            counting = null;
        }
        return viewsById;
    }

    private void countAfter(String vehicleId, List<TripView> views, CompletableFuture<List<TripView>> result) {
        loop.execute(() -> {
            List<TripView> page = operations.trips(vehicleId, PAGE_TRIPS);
            views.addAll(page);
            if (page.size() < PAGE_TRIPS) {
                result.complete(views);
            } else {
                countAfter(page.get(PAGE_TRIPS - 1).vehicleId(), views, result);
            }
        });
    }
}
