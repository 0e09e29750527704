package dev.interlace.server.app;

import dev.interlace.server.dispatch.InstantHandover;
import dev.interlace.server.maps.Grid;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Network;
import dev.interlace.server.routing.Itinerary;
import dev.interlace.server.routing.RoutingSettings;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Plans a few hundred trips on a grid that is then thrown away. Without that, the first real joins would run in the
 * interpreter, tens of times slower, and hold up all that come meanwhile.
 */
final class WarmUp {
    private static final int TRIPS = 600;
    private static final double HEADWAY_S = 0.6;

    private WarmUp() {}

    static void run() {
        Network grid = new Grid(5, 5).build();
        PlanningCore core = PlanningCore.on(grid, RoutingSettings.DEFAULT);
        InstantHandover handover = new InstantHandover(core.router(), core.timetable());
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < TRIPS; i++) {
            double nowS = i * HEADWAY_S;
            List<Edge> stops = random.ints(2, 0, grid.edges().size())
                    .mapToObj(grid.edges()::get)
                    .toList();
            core.router()
                    .register(new Itinerary(Vehicle.CAR, stops, nowS, Vehicle.CAR.maxSpeedMps()))
                    .ifPresent(trip -> handover.join(trip, nowS));
        }
    }
}
