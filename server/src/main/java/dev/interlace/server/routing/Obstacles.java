package dev.interlace.server.routing;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What stood in the way when a trip last looked for one. It is worth looking again when one of these has gone. */
public final class Obstacles {
    final Set<Long> ahead = new LinkedHashSet<>();
    final Set<Long> elsewhere = new LinkedHashSet<>();
    Closures.@Nullable Barrier barrier;

    /** The keys of the trips that stand on its own route, in order. */
    public Set<Long> ahead() {
        return ahead;
    }

    /** Whether that trip stands on its own route or on one that it tried. */
    public boolean include(long tripKey) {
        return ahead.contains(tripKey) || elsewhere.contains(tripKey);
    }

    /** The first closure on its own route that it can still avoid. */
    public Closures.@Nullable Barrier barrier() {
        return barrier;
    }

    /** Whether its own route is clear, and vehicles stand on the others that it tried. */
    public boolean areAllElsewhere() {
        return leaveOwnRouteClear() && !elsewhere.isEmpty();
    }

    boolean leaveOwnRouteClear() {
        return ahead.isEmpty() && barrier == null;
    }
}
