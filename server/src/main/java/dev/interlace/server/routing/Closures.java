package dev.interlace.server.routing;

import dev.interlace.server.coordination.Stopping;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/** The edges that no more vehicles may enter. */
public final class Closures {
    /** A closed edge on a route, and the position on the route by which a vehicle must stand to keep out of its way. */
    public record Barrier(Edge edge, double limitM) {}

    private final Set<Edge> closed = new LinkedHashSet<>();

    /** Says whether it was open. */
    public boolean close(Edge edge) {
        return closed.add(edge);
    }

    /** Says whether it was closed. */
    public boolean open(Edge edge) {
        return closed.remove(edge);
    }

    public Set<Edge> edges() {
        return Collections.unmodifiableSet(closed);
    }

    boolean bars(Track track) {
        return !closed.isEmpty() && track.startsEdge() && closed.contains(track.edge());
    }

    /** The first closed edge that a vehicle can still avoid, if it can stand at {@code standM} at the soonest. */
    Optional<Barrier> firstOn(Route route, double standM) {
        for (int i = 0; i < route.size() && !closed.isEmpty(); i++) {
            if (bars(route.track(i))) {
                int entry = i > 0 && route.track(i - 1).kind() == Track.Kind.CROSSING ? i - 1 : i;
                if (route.startM(entry) >= standM) {
                    return Optional.of(new Barrier(route.track(i).edge(), limitM(route, entry, standM)));
                }
            }
        }
        return Optional.empty();
    }

    /** A steered vehicle stops before it has begun to turn, if it can, so that it may yet go another way. */
    private static double limitM(Route route, int entry, double standM) {
        double limitM = route.startM(entry) - Stopping.BEFORE_INTERSECTION_M;
        for (int i = entry - 1; i >= 0 && route.endM(i) >= standM; i--) {
            if (route.forkM(i) >= standM) {
                return Math.max(standM, Math.min(limitM, route.forkM(i)));
            }
        }
        return Math.max(standM, limitM);
    }
}
