package dev.interlace.server.web;

import dev.interlace.server.dispatch.persistence.SavedTrip.Motion;
import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.network.Route;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a trip's present plan no longer tells. Only the latest of each list are kept.
 *
 * @param arcs what it drove before its plan begins, which after a halt is later than its departure
 * @param changeCount of lanes or edges, those no longer kept included
 * @param reroutes those of them that led over other edges
 */
record PlanHistory(List<Arc> arcs, List<RouteChange> changes, int changeCount, int reroutes) {
    static final int MAX_ARCS = 200;
    static final int MAX_CHANGES = 8;
    static final PlanHistory NONE = new PlanHistory(List.of(), List.of(), 0, 0);

    /**
     * A new route that the vehicle took while on the road.
     *
     * @param laterS how much later it arrives for it; NaN if either plan ends in a standstill
     */
    record RouteChange(double timeS, Route from, Route to, double laterS) {
        boolean leavesEdges() {
            return !from.edges().equals(to.edges());
        }
    }

    /** This past, and the step from one motion to the next at that instant. */
    PlanHistory after(@Nullable Motion old, @Nullable Motion next, double nowS) {
        if (old == null || next == null || startS(old) > nowS) {
            return NONE;
        }
        List<Arc> driven = startS(next) <= startS(old)
                ? arcs
                : latest(arcs, old.arcs().stream().filter(arc -> arc.timeS() < startS(next)), MAX_ARCS);
        if (old.route().equals(next.route())) {
            return new PlanHistory(driven, changes, changeCount, reroutes);
        }
        boolean holds = Math.max(old.endS(), next.endS()) >= Trajectory.FOR_EVER_S;
        RouteChange change =
                new RouteChange(nowS, old.route(), next.route(), holds ? Double.NaN : next.endS() - old.endS());
        return new PlanHistory(
                driven,
                latest(changes, Stream.of(change), MAX_CHANGES),
                changeCount + 1,
                reroutes + (change.leavesEdges() ? 1 : 0));
    }

    private static double startS(Motion motion) {
        return motion.arcs().get(0).timeS();
    }

    private static <T> List<T> latest(List<T> earlier, Stream<T> later, int limit) {
        List<T> all = Stream.concat(earlier.stream(), later).toList();
        return List.copyOf(all.subList(Math.max(0, all.size() - limit), all.size()));
    }
}
