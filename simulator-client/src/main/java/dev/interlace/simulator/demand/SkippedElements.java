package dev.interlace.simulator.demand;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import java.util.List;

/** Counts what a file holds besides road trips, for a single warning. */
final class SkippedElements {
    private static final int MAX_KINDS = 20;

    private final Multiset<String> kinds = LinkedHashMultiset.create();

    /** The kind is a noun whose plural adds an s. */
    void count(String kind, int occurrences) {
        boolean listed = kinds.contains(kind) || kinds.elementSet().size() < MAX_KINDS;
        kinds.add(listed ? kind : "other", occurrences);
    }

    void countVehicle(VehicleType type) {
        count(type.vehicleClass() + " vehicle", 1);
    }

    /** One warning, or none if nothing was skipped. */
    List<String> warnings() {
        if (kinds.isEmpty()) {
            return List.of();
        }
        return List.of(kinds.entrySet().stream()
                .map(kind -> kind.getCount() + " " + kind.getElement() + (kind.getCount() == 1 ? "" : "s"))
                .collect(joining(", ", "skipped what is not a road trip: ", "")));
    }
}
