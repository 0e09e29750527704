package dev.interlace.cli.bench;

import dev.interlace.server.dispatch.InstantHandover;
import dev.interlace.server.ground.Ground;
import dev.interlace.server.maps.Grid;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Network;
import dev.interlace.server.routing.Itinerary;
import dev.interlace.server.routing.RoutedTrip;
import dev.interlace.server.routing.Router;
import dev.interlace.server.routing.RoutingSettings;
import dev.interlace.server.timetable.Timetable;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The router alone under steady demand. Trips cross eight blocks, so they are alike on a grid of any size. */
final class BusyGrid {
    private static final int BLOCKS = 8;

    /** About how long such a trip takes. */
    private static final double TRIP_S = 130;

    final Network network;
    final Router router;
    final List<RoutedTrip> trips = new ArrayList<>();
    double nowS;

    private final InstantHandover handover;
    private final SplittableRandom random = new SplittableRandom(1);
    private final int side;
    private final double headwayS;

    /** Runs until about so many vehicles are on the road. */
    BusyGrid(int side, int vehicles) {
        this.side = side;
        this.network = new Grid(side, side).build();
        Timetable timetable = new Timetable();
        this.router = new Router(network, new Ground(network), timetable, RoutingSettings.DEFAULT);
        this.handover = new InstantHandover(router, timetable);
        this.headwayS = TRIP_S / vehicles;
        for (int i = 0; i < vehicles * 1.2; i++) {
            join();
        }
    }

    /** One join, with the re-routing that it pays for. */
    void join() {
        nowS += headwayS;
        if ((int) nowS != (int) (nowS - headwayS)) {
            trips.removeIf(trip -> handover.endIfArrived(trip, nowS));
        }
        RoutedTrip trip = router.register(nextItinerary()).orElseThrow();
        trips.add(trip);
        handover.join(trip, nowS);
    }

    Itinerary nextItinerary() {
        while (true) {
            int x = random.nextInt(1, side + 1);
            int y = random.nextInt(1, side + 1);
            int east = random.nextInt(-BLOCKS, BLOCKS + 1);
            int toX = x + east;
            int toY = y + (BLOCKS - Math.abs(east)) * (random.nextBoolean() ? 1 : -1);
            if (Math.min(toX, toY) >= 1 && Math.max(toX, toY) <= side) {
                // It comes from the side away from its destination, and leaves towards the far side.
                int step = east >= 0 ? 1 : -1;
                List<Edge> stops = List.of(edge(x - step, y, x, y), edge(toX, toY, toX + step, toY));
                return new Itinerary(Vehicle.CAR, stops, nowS, Vehicle.CAR.maxSpeedMps());
            }
        }
    }

    private Edge edge(int x, int y, int toX, int toY) {
        return network.edge("x" + x + "y" + y + "-x" + toX + "y" + toY).orElseThrow();
    }
}
