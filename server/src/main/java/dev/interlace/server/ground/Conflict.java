package dev.interlace.server.ground;

import java.util.ArrayList;
import java.util.List;

/**
 * One place where bodies on two sweeps can overlap, as seen from one of them. Two vehicles pass it in one order or the
 * other. Positions are those of front bumpers, each along its own track.
 *
 * @param whenFollowing what it takes to pass after a vehicle on the other sweep
 * @param whenLeading what it takes for that vehicle to pass after
 */
public record Conflict(
        double fromM,
        double toM,
        double otherFromM,
        double otherToM,
        List<Band> whenFollowing,
        List<Band> whenLeading) {

    /** Overlaps this close are one place. Keeping them apart would be safe too, but slower to check. */
    private static final double SAME_PLACE_M = 1;

    /** One conflict for each cluster of overlaps. */
    static List<Conflict> from(List<Overlap> overlaps) {
        List<Overlap> bounds = new ArrayList<>();
        List<List<Overlap>> clusters = new ArrayList<>();
        for (Overlap overlap : overlaps) {
            Overlap bound = overlap;
            List<Overlap> cluster = new ArrayList<>(List.of(overlap));
            for (int i = bounds.size() - 1; i >= 0; i--) {
                if (bounds.get(i).isWithin(SAME_PLACE_M, overlap)) {
                    bound = bound.union(bounds.remove(i));
                    List<Overlap> joined = clusters.remove(i);
                    joined.addAll(cluster);
                    cluster = joined;
                }
            }
            bounds.add(bound);
            clusters.add(cluster);
        }
        List<Conflict> conflicts = new ArrayList<>();
        for (int i = 0; i < bounds.size(); i++) {
            Overlap bound = bounds.get(i);
            List<Overlap> mirrored = new ArrayList<>();
            clusters.get(i).forEach(overlap -> mirrored.add(overlap.mirrored()));
            conflicts.add(new Conflict(
                    bound.myFromM(),
                    bound.myToM(),
                    bound.theirFromM(),
                    bound.theirToM(),
                    Band.forFollowing(clusters.get(i)),
                    Band.forFollowing(mirrored)));
        }
        return List.copyOf(conflicts);
    }

    /** The same place as seen from the other sweep. */
    @SuppressWarnings("ArgumentSelectionDefectChecker") // Swapping is the point.
    Conflict mirrored() {
        return new Conflict(otherFromM, otherToM, fromM, toM, whenLeading, whenFollowing);
    }
}
