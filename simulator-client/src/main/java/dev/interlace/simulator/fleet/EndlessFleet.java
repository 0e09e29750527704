package dev.interlace.simulator.fleet;

import dev.interlace.simulator.demand.EndlessDemand;
import dev.interlace.simulator.faults.Faults;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Keeps a number of vehicles under way, by starting a trip for each that ends. Unlike a {@link Fleet} it records
 * nothing, and a jam holds new trips back, so it can run for ever in the same memory. Instants are the server's.
 */
public final class EndlessFleet {
    /** An empty map fills in this time, unless that would be more joins a second than a small machine can plan. */
    private static final double FILLING_S = 30;

    private static final double MAX_JOINS_PER_S = 120;

    /** Late timers are made up for, but a long pause of the process is not followed by a rush. */
    private static final double MAX_CATCH_UP_S = 1;

    private final World world;
    private final EndlessDemand demand;
    private final int vehicles;
    private final FleetContext context;
    private final TripLauncher launcher;

    public EndlessFleet(World world, EndlessDemand demand, int vehicles, long seed) {
        this.world = world;
        this.demand = demand;
        this.vehicles = vehicles;
        Fleet.Settings settings = new Fleet.Settings("", seed, Faults.NONE, new RecurringIncidents(seed), Story.UNTOLD);
        this.context = new FleetContext(
                world, settings, new ScriptTarget(world, 0), new LinkStatistics(world), new Blame(world.promises()));
        this.launcher = new TripLauncher(context, List.of(), 0);
    }

    /**
     * Returns when {@code isOver} says so, with the vehicles still under way.
     *
     * @throws ServerLostException if the server is lost before that
     */
    public void runUntil(BooleanSupplier isOver) {
        launcher.start();
        world.after(0, () -> topUp(world.nowS()));
        double timeS = world.nowS();
        while (!isOver.getAsBoolean()) {
            if (world.advanceTo(timeS)) {
                timeS = world.nowS() + Fleet.STEP_S;
            }
            context.links().drainJoins(join -> {});
            world.loss().ifPresent(cause -> {
                throw new ServerLostException(cause);
            });
        }
    }

    private void topUp(double dueS) {
        if (context.stage().vehicleCount() < vehicles) {
            launcher.launch(demand.next(world.nowS()));
        }
        double gapS = Math.max(FILLING_S / vehicles, 1 / MAX_JOINS_PER_S);
        double nextS = Math.max(dueS + gapS, world.nowS() - MAX_CATCH_UP_S);
        world.after(nextS - world.nowS(), () -> topUp(nextS));
    }
}
