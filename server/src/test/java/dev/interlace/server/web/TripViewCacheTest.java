package dev.interlace.server.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.server.loop.EventLoop;
import dev.interlace.server.maps.Grid;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.testing.World;
import java.util.ArrayDeque;
import java.util.Queue;
import org.junit.jupiter.api.Test;

/** Listing the trips is the only work that browsers can give the loop, which here runs a task only when told to. */
class TripViewCacheTest implements EventLoop {
    private final World world = new World(new Grid(1, 1).build());
    private final Queue<Runnable> tasks = new ArrayDeque<>();
    private long nanos;
    private final TripViewCache viewCache = new TripViewCache(world.dispatcher.operations(), this, () -> nanos);

    @Override
    public double nowS() {
        return world.loop.nowS();
    }

    @Override
    public void execute(Runnable task) {
        tasks.add(task);
    }

    @Override
    public void executeAt(double timeS, Runnable task) {
        throw new AssertionError("a listing sets no timer");
    }

    @Test
    void anyNumberOfBrowsersCostOneCountInEachPause() {
        viewCache.latest();
        tasks.remove().run();

        for (int i = 0; i < 1000; i++) {
            viewCache.latest();
        }
        assertThat(tasks).isEmpty();

        nanos += TripViewCache.PAUSE_NANOS;
        viewCache.latest();
        assertThat(tasks).hasSize(1);
    }

    @Test
    void countsDoNotPileUpOnABusyLoop() {
        for (int i = 0; i < 100; i++) {
            assertThat(viewCache.latest()).isEmpty();
            nanos += TripViewCache.PAUSE_NANOS;
        }

        assertThat(tasks).hasSize(1);
    }

    @Test
    void manyTripsAreCountedInSeveralTasks() {
        int trips = 2 * TripViewCache.PAGE_TRIPS + 1;
        for (int i = 0; i < trips; i++) {
            world.vehicle(world.itinerary(Vehicle.CAR, 10 * i, "x0y1-x1y1", "x1y1-x2y1"))
                    .join();
        }

        viewCache.latest();
        for (int page = 0; page < 3; page++) {
            tasks.remove().run();
        }

        assertThat(tasks).isEmpty();
        assertThat(viewCache.latest()).hasSize(trips);
    }
}
