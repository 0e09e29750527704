package dev.interlace.simulator.demand;

import dev.interlace.simulator.demand.text.BadValueException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The route and routeDistribution elements of a SUMO file. The server does the routing, so only their ends and stops
 * count.
 */
final class SumoRoutes extends SumoDefinitions<SumoRoutes.Ends> {
    /**
     * Where a trip starts, stops and ends.
     *
     * @param isShared whether the route has a name, which makes the times of its stops count from each departure
     */
    record Ends(String fromEdge, String toEdge, List<SumoElement> stops, boolean isShared) {}

    SumoRoutes(Function<SumoElement, String> placeOf) {
        super("route", placeOf);
    }

    /** The ends that a trip, vehicle or flow asks for. */
    WeightedChoice<Ends> of(SumoElement order) {
        String id = order.optional("route");
        if (id != null) {
            return named(id);
        }
        for (SumoElement child : order.children()) {
            if (covers(child)) {
                return read(child);
            }
        }
        if (order.name().equals("vehicle") && order.optional("from") == null) {
            throw new BadValueException("it has no route");
        }
        return WeightedChoice.of(new Ends(edge(order, "from"), edge(order, "to"), List.of(), false));
    }

    @Override
    @Nullable
    Ends builtIn(String id) {
        return null;
    }

    @Override
    WeightedChoice<Ends> readSingle(SumoElement route) {
        String other = route.optional("refId");
        if (other != null) {
            return named(other);
        }
        List<String> edges = route.words("edges");
        if (edges.isEmpty()) {
            throw new BadValueException("the route has no edges");
        }
        return WeightedChoice.of(new Ends(
                edges.get(0),
                edges.get(edges.size() - 1),
                route.children("stop"),
                route.tag().depth() == 1 || route.optional("id") != null));
    }

    private static String edge(SumoElement order, String end) {
        if (order.optional(end) == null) {
            for (String place : List.of("Taz", "Junction", "XY", "LonLat")) {
                if (order.optional(end + place) != null) {
                    throw new BadValueException(
                            "it has " + end + place + " but no " + end + " edge; SUMO's duarouter can choose one");
                }
            }
        }
        return order.required(end);
    }
}
