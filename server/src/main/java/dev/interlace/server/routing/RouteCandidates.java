package dev.interlace.server.routing;

import dev.interlace.server.ground.Ground;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;
import dev.interlace.server.network.VehicleClass;
import dev.interlace.server.routing.TrackSearch.Waits;
import dev.interlace.server.steering.PathPlanner;
import dev.interlace.server.timetable.TimetableView;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle's candidate routes. The paper's three are the fastest on empty roads, by traffic statistics and by the
 * traffic of the moment. Their lanes are chosen by looking at the timetable, and so is the whole of a fourth.
 */
final class RouteCandidates {
    /** Searches for one route, each after the last found a turn that the vehicle cannot make. */
    private static final int TRIES = 4;

    /** The same where the trip depends on it. */
    private static final int PATIENT_TRIES = 40;

    private final Network network;
    private final PathPlanner paths;
    private final Ground ground;
    private final TimetableView timetable;
    private final EdgeDelays edgeDelays;
    private final Closures closures;
    private final Map<VehicleClass, RoadGraph> graphs = new EnumMap<>(VehicleClass.class);

    RouteCandidates(Network network, Ground ground, TimetableView timetable, EdgeDelays edgeDelays, Closures closures) {
        this.closures = closures;
        this.network = network;
        this.paths = new PathPlanner(network);
        this.ground = ground;
        this.timetable = timetable;
        this.edgeDelays = edgeDelays;
        // On a large map this takes a second, which the first join should not wait for.
        graphs.put(VehicleClass.PASSENGER, new RoadGraph(network, VehicleClass.PASSENGER));
    }

    /** Null if there is no route at all. */
    @Nullable
    Route onEmptyRoads(DecisionPoint decisionPoint) {
        return finder(decisionPoint, PATIENT_TRIES).onEmptyRoads();
    }

    /** For people, when no route serves the trip. */
    String describeNoRoute(Itinerary whole) {
        Itinerary trip = whole.targets().isEmpty() ? whole : untilFirstWithNoWay(whole);
        Vehicle vehicle = trip.vehicle();
        DecisionPoint ideal =
                new DecisionPoint(vehicle.with(null), List.of(), 0, 0, trip.waypoints(), trip.targets(), 0);
        return Optional.ofNullable(vehicle.build() == null ? null : onEmptyRoads(ideal))
                .flatMap(route -> paths.describeFaults(vehicle, route))
                .map(fault ->
                        "the vehicle cannot make " + fault + ", and no other way leads " + trip.describeWaypoints())
                .orElseGet(() -> "no lanes for class " + vehicle.vehicleClass().sumoName() + " lead "
                        + trip.describeWaypoints());
    }

    private Itinerary untilFirstWithNoWay(Itinerary trip) {
        int reachable = 0;
        int unreachable = trip.targets().size() - 1;
        while (unreachable - reachable > 1) {
            int middle = (reachable + unreachable) / 2;
            if (onEmptyRoads(DecisionPoint.atOrigin(trip.untilTarget(middle), 0)) == null) {
                unreachable = middle;
            } else {
                reachable = middle;
            }
        }
        return trip.untilTarget(unreachable);
    }

    void forgetRoutes() {
        graphs.values().forEach(RoadGraph::forgetRoutes);
        paths.forget();
    }

    /** The baseline's only route. */
    @Nullable
    Route inPresentTraffic(RoutedTrip trip, DecisionPoint decisionPoint, double nowS) {
        RouteFinder finder = finder(decisionPoint, TRIES);
        List<Edge> edges = finder.fastestEdges(edge -> edgeDelays.presentDelayS(edge, nowS));
        return edges == null ? null : finder.along(edges, forecast(trip));
    }

    /** The best lanes along the edges of a route, from the decision point on. */
    @Nullable
    Route bestLanes(RoutedTrip trip, DecisionPoint decisionPoint, Route route) {
        return finder(decisionPoint, TRIES).along(decisionPoint.edgesOnward(route), forecast(trip));
    }

    /**
     * The candidates over other edges than a known route's. The one from the timetable comes first, unless it is
     * forecast to arrive after {@code latestS}.
     */
    List<Route> besides(Route known, RoutedTrip trip, DecisionPoint decisionPoint, double nowS, double latestS) {
        RouteFinder finder = finder(decisionPoint, TRIES);
        Waits waits = forecast(trip);
        List<Route> routes = new ArrayList<>();
        Set<List<Edge>> seen = new HashSet<>(Set.of(decisionPoint.edgesOnward(known)));
        Route byTimetable = finder.anywhere(waits, latestS);
        if (byTimetable != null && seen.add(decisionPoint.edgesOnward(byTimetable))) {
            routes.add(byTimetable);
        }
        for (List<Edge> edges : papersThree(finder, nowS)) {
            Route route = seen.add(edges) ? finder.along(edges, waits) : null;
            if (route != null) {
                routes.add(route);
            }
        }
        return routes;
    }

    /** The best open route that uses none of the given tracks beyond the decision point. */
    @Nullable
    Route avoiding(RoutedTrip trip, DecisionPoint decisionPoint, Predicate<Track> barred) {
        // One on the road is tried again every few seconds, and each try goes on from what the last has learnt.
        int tries = decisionPoint.fixed().isEmpty() ? PATIENT_TRIES : TRIES;
        return finder(decisionPoint, tries).anywhere(forecast(trip).barring(barred), Double.MAX_VALUE);
    }

    private List<List<Edge>> papersThree(RouteFinder finder, double nowS) {
        List<Edge> onEmptyRoads = finder.edgesOnEmptyRoads();
        if (onEmptyRoads == null) {
            return List.of();
        }
        List<List<Edge>> found = new ArrayList<>(List.of(onEmptyRoads));
        List<ToDoubleFunction<Edge>> delays =
                List.of(edgeDelays::usualDelayS, edge -> edgeDelays.presentDelayS(edge, nowS));
        for (ToDoubleFunction<Edge> delayS : delays) {
            // No route can gain more over the one for empty roads than that one loses.
            if (onEmptyRoads.stream().skip(1).mapToDouble(delayS).sum() >= Router.MIN_ROUTE_GAIN_S) {
                List<Edge> edges = finder.fastestEdges(delayS);
                found.add(edges == null ? onEmptyRoads : edges);
            }
        }
        return found;
    }

    private Waits forecast(RoutedTrip trip) {
        Waits forecast =
                new WaitForecast(ground, timetable, trip.key(), trip.itinerary().vehicle());
        return closures.isEmpty() ? forecast : forecast.barring(closures::bars);
    }

    private RouteFinder finder(DecisionPoint decisionPoint, int maxTries) {
        RoadGraph graph =
                graphs.computeIfAbsent(decisionPoint.vehicle().vehicleClass(), key -> new RoadGraph(network, key));
        return new RouteFinder(graph, paths, decisionPoint, maxTries);
    }
}
