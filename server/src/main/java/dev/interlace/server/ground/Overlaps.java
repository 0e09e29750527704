package dev.interlace.server.ground;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds bounds that hold every pair of positions at which the boxes of two sweeps overlap.
 *
 * <p>Think of a table with a row for each of my boxes and a column for each of theirs. Going along a diagonal, I get
 * further ahead and they further behind, so the bounds of the first and the last overlap on it also hold all between
 * them. That saves working out the inside of a conflict, which for long bodies in a bend is nearly all of it.
 */
final class Overlaps {
    private final List<SlidingBox> mine;
    private final List<SlidingBox> theirs;
    private final ConvexPolygon scratch = new ConvexPolygon();
    private final List<Overlap> found = new ArrayList<>();

    private Overlaps(List<SlidingBox> mine, List<SlidingBox> theirs) {
        this.mine = mine;
        this.theirs = theirs;
    }

    static List<Overlap> between(List<SlidingBox> mine, List<SlidingBox> theirs) {
        Overlaps search = new Overlaps(mine, theirs);
        for (int diagonal = 0; diagonal < mine.size() + theirs.size() - 1; diagonal++) {
            search.scan(diagonal);
        }
        return search.found;
    }

    private void scan(int diagonal) {
        int lastRow = Math.min(diagonal, mine.size() - 1);
        for (int row = Math.max(0, diagonal - theirs.size() + 1); row <= lastRow; row++) {
            Overlap first = at(diagonal, row);
            if (first == null) {
                continue;
            }
            // An overlap further on than both bodies are long is another place, like the far end of a road.
            double samePlaceM = first.myToM()
                    + 2
                            * (mine.get(row).halfLengthM()
                                    + theirs.get(diagonal - row).halfLengthM());
            int end = row;
            while (end < lastRow && mine.get(end + 1).fromM() <= samePlaceM) {
                end++;
            }
            Overlap last = null;
            for (int back = end; back > row && last == null; back--) {
                last = at(diagonal, back);
            }
            found.add(last == null ? first : first.union(last));
            row = end;
        }
    }

    private @Nullable Overlap at(int diagonal, int row) {
        return mine.get(row).overlap(theirs.get(diagonal - row), scratch);
    }
}
