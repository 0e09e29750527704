package dev.interlace.server.routing;

import dev.interlace.server.ground.Ground;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.VehicleClass;
import dev.interlace.server.routing.TrackSearch.Waits;
import dev.interlace.server.timetable.Timetable;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
    private final Map<VehicleClass, RoadGraph> graphs = new EnumMap<>(VehicleClass.class);

    Candidates(Network network, Ground ground, Timetable timetable, Traffic traffic) {
        this.network = network;
        this.ground = ground;
        this.timetable = timetable;
        this.traffic = traffic;
    }

    /** Null if there is no route at all. */
    @Nullable
    Route onEmptyRoads(Outset outset) {
        RoadGraph graph = graph(outset);
        List<Edge> edges = graph.fastest(outset.stops(), edge -> 0);
        if (edges == null) {
            return null;
        }
        Route route = TrackSearch.along(graph, outset, edges, Waits.NONE);
        // Edges can connect where lanes do not, as when a lane change is forbidden.
        return route != null ? route : TrackSearch.anywhere(graph, outset, Waits.NONE, Double.POSITIVE_INFINITY);
    }

    /** The baseline's only route. */
    @Nullable
    Route inPresentTraffic(Trip trip, Outset outset, double nowS) {
        RoadGraph graph = graph(outset);
        List<Edge> edges = graph.fastest(outset.stops(), edge -> traffic.presentDelayS(edge, nowS));
        return edges == null ? null : TrackSearch.along(graph, outset, edges, forecast(trip));
    }

    /** The distinct candidates. The fourth comes first, unless it is forecast to arrive after {@code latestS}. */
    List<Route> all(Trip trip, Outset outset, double nowS, double latestS) {
        RoadGraph graph = graph(outset);
        Waits waits = forecast(trip);
        Set<Route> routes = new LinkedHashSet<>();
        Set<List<Edge>> seen = new LinkedHashSet<>();
        Route byTimetable = TrackSearch.anywhere(graph, outset, waits, latestS);
        if (byTimetable != null) {
            routes.add(byTimetable);
            seen.add(outset.edgesOnward(byTimetable));
        }
        List<ToDoubleFunction<Edge>> papersDelays =
                List.of(edge -> 0, traffic::usualDelayS, edge -> traffic.presentDelayS(edge, nowS));
        for (ToDoubleFunction<Edge> delayS : papersDelays) {
            List<Edge> edges = graph.fastest(outset.stops(), delayS);
            Route route = edges != null && seen.add(edges) ? TrackSearch.along(graph, outset, edges, waits) : null;
            if (route != null) {
                routes.add(route);
            }
        }
        return List.copyOf(routes);
    }

    private Waits forecast(Trip trip) {
        return new Forecast(ground, timetable, trip.key(), trip.itinerary().vehicle());
    }

    private RoadGraph graph(Outset outset) {
        return graphs.computeIfAbsent(outset.vehicle().vehicleClass(), key -> new RoadGraph(network, key));
    }
}
