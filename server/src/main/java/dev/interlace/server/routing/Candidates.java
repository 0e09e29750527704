package dev.interlace.server.routing;

import dev.interlace.server.ground.Ground;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;
import dev.interlace.server.network.VehicleClass;
import dev.interlace.server.routing.TrackSearch.Waits;
import dev.interlace.server.timetable.Timetable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle's candidate routes. The paper's three are the fastest on empty roads, by traffic statistics and by the
 * traffic of the moment. Their lanes are chosen by looking at the timetable, and so is the whole of a fourth.
 */
final class Candidates {
    private final Network network;
    private final Ground ground;
    private final Timetable timetable;
    private final Traffic traffic;
    private final Closures closures;
    private final Map<VehicleClass, RoadGraph> graphs = new EnumMap<>(VehicleClass.class);

    Candidates(Network network, Ground ground, Timetable timetable, Traffic traffic, Closures closures) {
        this.closures = closures;
        this.network = network;
        this.ground = ground;
        this.timetable = timetable;
        this.traffic = traffic;
        // On a large map this takes a second, which the first join should not wait for.
        graphs.put(VehicleClass.PASSENGER, new RoadGraph(network, VehicleClass.PASSENGER));
    }

    /** Null if there is no route at all. */
    @Nullable
    Route onEmptyRoads(Outset outset) {
        RoadGraph graph = graph(outset);
        List<Edge> edges = graph.fastestOnEmptyRoads(outset.stops());
        if (edges == null) {
            return null;
        }
        Route route = TrackSearch.along(graph, outset, edges, Waits.NONE);
        // Edges can connect where lanes do not, as when a lane change is forbidden.
        return route != null ? route : TrackSearch.anywhere(graph, outset, Waits.NONE, Double.POSITIVE_INFINITY);
    }

    void forgetRoutes() {
        graphs.values().forEach(RoadGraph::forgetRoutes);
    }

    /** The baseline's only route. */
    @Nullable
    Route inPresentTraffic(Trip trip, Outset outset, double nowS) {
        RoadGraph graph = graph(outset);
        List<Edge> edges = graph.fastest(outset.stops(), edge -> traffic.presentDelayS(edge, nowS));
        return edges == null ? null : TrackSearch.along(graph, outset, edges, forecast(trip));
    }

    /** The best lanes along the edges of a route, from the outset on. */
    @Nullable
    Route bestLanes(Trip trip, Outset outset, Route route) {
        return TrackSearch.along(graph(outset), outset, outset.edgesOnward(route), forecast(trip));
    }

    /**
     * The candidates over other edges than a known route's. The one from the timetable comes first, unless it is
     * forecast to arrive after {@code latestS}.
     */
    List<Route> besides(Route known, Trip trip, Outset outset, double nowS, double latestS) {
        RoadGraph graph = graph(outset);
        Waits waits = forecast(trip);
        List<Route> routes = new ArrayList<>();
        Set<List<Edge>> seen = new HashSet<>(Set.of(outset.edgesOnward(known)));
        Route byTimetable = TrackSearch.anywhere(graph, outset, waits, latestS);
        if (byTimetable != null && seen.add(outset.edgesOnward(byTimetable))) {
            routes.add(byTimetable);
        }
        for (List<Edge> edges : papersThree(graph, outset, nowS)) {
            Route route = seen.add(edges) ? TrackSearch.along(graph, outset, edges, waits) : null;
            if (route != null) {
                routes.add(route);
            }
        }
        return routes;
    }

    /** The best open route that uses none of the given tracks beyond the outset. */
    @Nullable
    Route avoiding(Trip trip, Outset outset, Predicate<Track> barred) {
        return TrackSearch.anywhere(graph(outset), outset, forecast(trip).barring(barred), Double.MAX_VALUE);
    }

    private List<List<Edge>> papersThree(RoadGraph graph, Outset outset, double nowS) {
        List<Edge> onEmptyRoads = graph.fastestOnEmptyRoads(outset.stops());
        if (onEmptyRoads == null) {
            return List.of();
        }
        List<List<Edge>> found = new ArrayList<>(List.of(onEmptyRoads));
        List<ToDoubleFunction<Edge>> delays = List.of(traffic::usualDelayS, edge -> traffic.presentDelayS(edge, nowS));
        for (ToDoubleFunction<Edge> delayS : delays) {
            // No route can gain more over the one for empty roads than that one loses.
            if (onEmptyRoads.stream().skip(1).mapToDouble(delayS).sum() >= Router.MIN_ROUTE_GAIN_S) {
                List<Edge> edges = graph.fastest(outset.stops(), delayS);
                found.add(edges == null ? onEmptyRoads : edges);
            }
        }
        return found;
    }

    private Waits forecast(Trip trip) {
        Waits forecast =
                new Forecast(ground, timetable, trip.key(), trip.itinerary().vehicle());
        return closures.edges().isEmpty() ? forecast : forecast.barring(closures::bars);
    }

    private RoadGraph graph(Outset outset) {
        return graphs.computeIfAbsent(outset.vehicle().vehicleClass(), key -> new RoadGraph(network, key));
    }
}
