package dev.interlace.server.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.server.loop.EventLoop;
import dev.interlace.server.maps.Grid;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.testing.World;
import java.util.ArrayDeque;
import java.util.Queue;
import org.junit.jupiter.api.Test;

/** The census is the only work that browsers can give the loop, which here runs a task only when told to. */
class CensusTest implements EventLoop {
    private final World world = new World(new Grid(1, 1).build());
    private final Queue<Runnable> tasks = new ArrayDeque<>();
    private long nanos;
    private final Census census = new Census(world.dispatcher.operations(), this, () -> nanos);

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
        throw new AssertionError("a census sets no timer");
    }

    @Test
    void anyNumberOfBrowsersCostOneCountInEachPause() {
        census.latest();
        tasks.remove().run();

        for (int i = 0; i < 1000; i++) {
            census.latest();
        }
        assertThat(tasks).isEmpty();

        nanos += Census.PAUSE_NANOS;
        census.latest();
        assertThat(tasks).hasSize(1);
    }

    @Test
    void countsDoNotPileUpOnABusyLoop() {
        for (int i = 0; i < 100; i++) {
            assertThat(census.latest()).isEmpty();
            nanos += Census.PAUSE_NANOS;
        }

        assertThat(tasks).hasSize(1);
    }

    @Test
    void manyTripsAreCountedInSeveralTasks() {
        int trips = 2 * Census.PAGE_TRIPS + 1;
        for (int i = 0; i < trips; i++) {
            world.vehicle(world.itinerary(Vehicle.CAR, 10 * i, "x0y1-x1y1", "x1y1-x2y1"))
                    .join();
        }

        census.latest();
        for (int page = 0; page < 3; page++) {
            tasks.remove().run();
        }

        assertThat(tasks).isEmpty();
        assertThat(census.latest()).hasSize(trips);
    }
}
