package dev.interlace.server.routing;

import dev.interlace.server.coordination.Stopping;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.EdgeLane;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The edges and lanes that no more vehicles may enter. An edge and its lanes are closed and opened separately. */
public final class Closures {
    /**
     * A closure on a route.
     *
     * @param what for people, such as "edge north"
     * @param limitM the position on the route by which a vehicle must stand to keep out of its way
     */
    public record Barrier(String what, double limitM) {}

    private final Set<Edge> edges = new LinkedHashSet<>();
    private final Set<EdgeLane> lanes = new LinkedHashSet<>();

    /** Says whether it was open. */
    public boolean close(Edge edge) {
        return edges.add(edge);
    }

    public boolean close(EdgeLane lane) {
        return lanes.add(lane);
    }

    /** Says whether it was closed. */
    public boolean open(Edge edge) {
        return edges.remove(edge);
    }

    public boolean open(EdgeLane lane) {
        return lanes.remove(lane);
    }

    public Set<Edge> edges() {
        return Collections.unmodifiableSet(edges);
    }

    public Set<EdgeLane> lanes() {
        return Collections.unmodifiableSet(lanes);
    }

    boolean isEmpty() {
        return edges.isEmpty() && lanes.isEmpty();
    }

    boolean bars(Track track) {
        return entersClosedEdge(track) || closedLaneEnteredBy(track) != null;
    }

    private boolean entersClosedEdge(Track track) {
        return !edges.isEmpty() && track.startsEdge() && edges.contains(track.edge());
    }

    /** A vehicle that is on a closed lane already may drive on along it, or leave it. */
    private @Nullable EdgeLane closedLaneEnteredBy(Track track) {
        if (lanes.isEmpty() || track.kind() == Track.Kind.CROSSING) {
            return null;
        }
        int last = Math.max(track.fromLane(), track.toLane());
        for (int index = Math.min(track.fromLane(), track.toLane()); index <= last; index++) {
            EdgeLane lane = new EdgeLane(track.edge(), index);
            if ((track.startsEdge() || index != track.fromLane()) && lanes.contains(lane)) {
                return lane;
            }
        }
        return null;
    }

    /** The first closure that a vehicle can still avoid, if it can stand at {@code standM} at the soonest. */
    Optional<Barrier> firstOn(Route route, double standM) {
        for (int i = 0; i < route.size() && !isEmpty(); i++) {
            Track track = route.track(i);
            if (entersClosedEdge(track) && route.startM(entry(route, i)) >= standM) {
                return Optional.of(new Barrier("edge " + track.edge().id(), limitM(route, entry(route, i), standM)));
            }
            EdgeLane lane = closedLaneEnteredBy(track);
            int choice = lane == null ? -1 : lastLaneChoice(route, i);
            // With no other lane to take, it waits as before a closed edge. One that has missed its chance must not.
            if (lane != null
                    && (choice < 0 ? route.startM(entry(route, i)) >= standM : canStillChoose(route, choice, standM))) {
                return Optional.of(new Barrier(
                        "lane " + lane.id(), limitM(route, entry(route, choice < 0 ? i : choice), standM)));
            }
        }
        return Optional.empty();
    }

    /** The track itself, or the crossing that leads to it. */
    private static int entry(Route route, int track) {
        return track > 0 && route.track(track - 1).kind() == Track.Kind.CROSSING ? track - 1 : track;
    }

    /**
     * The last track, up to a barred one, in whose place the vehicle could take an open lane to the same edge; or -1.
     */
    private int lastLaneChoice(Route route, int barred) {
        Edge edge = route.track(barred).edge();
        if (edge.firstTracks().stream().allMatch(this::bars)
                && route.track(barred).startsEdge()) {
            return -1;
        }
        for (int i = barred; i > 0; i--) {
            Track own = route.track(i);
            if (route.track(i - 1).next().stream().anyMatch(other -> other != own && isAWayRound(other, own, edge))) {
                return i;
            }
            if (own.startsEdge() && i < barred) {
                break;
            }
        }
        return -1;
    }

    private boolean isAWayRound(Track other, Track own, Edge edge) {
        if (other.kind() == Track.Kind.CROSSING) {
            return other.next().stream().anyMatch(onward -> onward.edge() == edge && !bars(onward));
        }
        return !bars(other) && other.edge() == own.edge() && other.toLane() != own.toLane();
    }

    /** Whether its {@link DecisionPoint} comes before that track, or will once it stands. */
    private static boolean canStillChoose(Route route, int choice, double standM) {
        return standM < 0
                || IntStream.range(route.indexAt(standM), choice)
                        .anyMatch(i -> route.track(i).kind() != Track.Kind.CROSSING && route.forkM(i) >= standM);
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
