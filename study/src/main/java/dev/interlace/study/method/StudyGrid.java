package dev.interlace.study.method;

import com.google.common.base.Stopwatch;
import dev.interlace.server.coordination.LegShape;
import dev.interlace.server.ground.Ground;
import dev.interlace.server.maps.Grid;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Network;
import dev.interlace.server.routing.Itinerary;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** One grid, with what the methods work out once for a map and then keep. */
public final class StudyGrid {
    private final Network network;
    private final Ground ground;
    private final GridRoutes routes;
    private final Predictor predictor;

    public StudyGrid(Grid grid) {
        this.network = grid.build();
        this.ground = new Ground(network);
        this.routes = new GridRoutes(network);
        this.predictor = new Predictor(network);
    }

    public Network network() {
        return network;
    }

    /** Poisson arrivals of default cars that enter at full speed, between two random edges that a route connects. */
    public List<Itinerary> randomTrips(int count, double ratePerS, SplittableRandom random) {
        List<Edge> edges = network.edges();
        List<Itinerary> trips = new ArrayList<>();
        double timeS = 0;
        while (trips.size() < count) {
            Edge from = edges.get(random.nextInt(edges.size()));
            Edge to = edges.get(random.nextInt(edges.size()));
            if (from != to && !routes.onEmptyRoads(from, to, 1).isEmpty()) {
                timeS -= StrictMath.log(1 - random.nextDouble()) / ratePerS;
                trips.add(new Itinerary(Vehicle.CAR, List.of(from, to), timeS, Vehicle.CAR.maxSpeedMps()));
            }
        }
        return trips;
    }

    /** The least that the trip can take. */
    double freeFlowS(Itinerary trip) {
        return routes.atOrigin(trip).course().freeFlow().endS();
    }

    PrintedRouter printed(int candidates) {
        return new PrintedRouter(routes, predictor, candidates);
    }

    /** Drives the trips by one method. {@code candidates} is the paper's M, which the served method does not use. */
    MethodRun run(StudiedMethod method, long seed, List<Itinerary> trips, int candidates) {
        StudiedRouter fleet = fleet(method, candidates);
        List<MethodRun.Join> joins = new ArrayList<>();
        double departuresS = 0;
        for (Itinerary trip : trips) {
            Stopwatch wall = Stopwatch.createStarted();
            fleet.join(trip);
            double wallMs = wall.elapsed().toNanos() / 1e6;
            departuresS += trip.earliestDepartureS();
            double arrivalsS = fleet.drives().stream()
                    .mapToDouble(drive -> drive.trajectory().endS())
                    .sum();
            joins.add(
                    new MethodRun.Join(trip.earliestDepartureS(), arrivalsS - departuresS, fleet.lastEffort(), wallMs));
        }
        List<DrivenTrip> drives = fleet.drives();
        double energy = drives.stream()
                        .mapToDouble(drive -> drive.trajectory().energy())
                        .sum()
                / drives.size();
        SpacingCheck check = new SpacingCheck(drives);
        return new MethodRun(
                method,
                seed,
                joins,
                delaysS(trips, drives),
                energy,
                fleet.legs(),
                check.unsafePairs(),
                check.collidingPairs());
    }

    List<Double> delaysS(List<Itinerary> trips, List<DrivenTrip> drives) {
        return IntStream.range(0, trips.size())
                .mapToObj(i ->
                        drives.get(i).trajectory().endS() - trips.get(i).earliestDepartureS() - freeFlowS(trips.get(i)))
                .toList();
    }

    private StudiedRouter fleet(StudiedMethod method, int candidates) {
        return switch (method) {
            case PRINTED_BASELINE -> printed(1);
            case PRINTED_PERSON_BY_PERSON -> printed(candidates);
            case SERVED_CUBIC -> new ServedRouter(network, ground, LegShape.CUBIC);
            case SERVED_FULL_SPEED -> new ServedRouter(network, ground, LegShape.FULL_SPEED);
        };
    }
}
