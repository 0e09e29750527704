package dev.interlace.simulator.demand;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a fleet is asked to drive.
 *
 * @param trips with unique ids, in order of departure; those that leave together keep the order of their source
 * @param warnings one line each, for people
 */
public record Demand(List<TripOrder> trips, List<Refusal> refusals, List<String> warnings) {
    /** People see only the first few refusals, and the trips of another town could make a million. */
    private static final int MAX_HINTS = 1000;

    public Demand {
        trips = List.copyOf(trips);
        refusals = List.copyOf(refusals);
        warnings = List.copyOf(warnings);
    }

    /** Those of refused trips too. */
    public Set<String> ids() {
        return Stream.concat(
                        trips.stream().map(TripOrder::id), refusals.stream().map(Refusal::tripId))
                .collect(Collectors.toSet());
    }

    /** The same, with every vehicle of one model. */
    public Demand with(VehicleModel model) {
        Map<VehicleType, VehicleType> types = new HashMap<>();
        return new Demand(
                trips.stream()
                        .map(trip -> trip.with(types.computeIfAbsent(trip.type(), type -> type.with(model))))
                        .toList(),
                refusals,
                warnings);
    }

    /** The same, with the trips refused that name an unknown edge. A user then hears of them before the run. */
    public Demand onMap(KnownIds edges) {
        KnownIds withoutHints = new KnownIds(edges.ids(), id -> "");
        List<TripOrder> kept = new ArrayList<>();
        List<Refusal> refused = new ArrayList<>(refusals);
        for (TripOrder trip : trips) {
            fault(trip, refused.size() < MAX_HINTS ? edges : withoutHints)
                    .ifPresentOrElse(cause -> refused.add(new Refusal(trip.id(), cause)), () -> kept.add(trip));
        }
        return new Demand(kept, refused, warnings);
    }

    private static Optional<String> fault(TripOrder trip, KnownIds edges) {
        return unknown("origin", List.of(trip.fromEdge()), edges)
                .or(() -> unknown("destination", List.of(trip.toEdge()), edges))
                .or(() -> unknown("via", trip.viaEdges(), edges));
    }

    private static Optional<String> unknown(String role, List<String> ids, KnownIds edges) {
        return ids.stream()
                .filter(id -> !edges.has(id))
                .findFirst()
                .map(id -> "unknown " + role + " edge " + edges.quoteUnknown(id));
    }
}
