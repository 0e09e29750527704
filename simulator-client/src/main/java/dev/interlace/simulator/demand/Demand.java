package dev.interlace.simulator.demand;

import java.util.List;

/**
 * What a fleet is asked to drive.
 *
 * @param trips with unique ids, in order of departure; those that leave together keep the order of their source
 * @param warnings one line each, for people
 */
public record Demand(List<TripOrder> trips, List<Refusal> refusals, List<String> warnings) {
    public Demand {
        trips = List.copyOf(trips);
        refusals = List.copyOf(refusals);
        warnings = List.copyOf(warnings);
    }
}
