package dev.interlace.simulator.demand;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.List;

/** Counts what a file holds besides road trips, and what has no effect on those, for a warning each. */
final class SkippedElements {
    private static final int MAX_KINDS = 20;

    private final Multiset<String> kinds = LinkedHashMultiset.create();
    private final Multiset<String> ignored = LinkedHashMultiset.create();

    /** The kind is a noun whose plural adds an s. */
    void count(String kind, int occurrences) {
        add(kinds, kind, occurrences);
    }

    private static void add(Multiset<String> counts, String kind, int occurrences) {
        boolean listed = counts.contains(kind) || counts.elementSet().size() < MAX_KINDS;
        counts.add(listed ? kind : "other", occurrences);
    }

    void countIgnored(String what) {
        add(ignored, what, 1);
    }

    void countVehicle(VehicleType type) {
        count(type.vehicleClass() + " vehicle", 1);
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (!kinds.isEmpty()) {
            warnings.add(kinds.entrySet().stream()
                    .map(kind -> kind.getCount() + " " + kind.getElement() + (kind.getCount() == 1 ? "" : "s"))
                    .collect(joining(", ", "skipped what is not a road trip: ", "")));
        }
        if (!ignored.isEmpty()) {
            warnings.add(ignored.entrySet().stream()
                    .map(kind -> kind.getElement() + " (" + kind.getCount() + ")")
                    .collect(joining(", ", "drives its trips without these, which are not supported: ", "")));
        }
        return warnings;
    }
}
