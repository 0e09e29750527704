package dev.interlace.server.routing;

import static java.util.Objects.requireNonNull;

import dev.interlace.server.motion.Build;
import dev.interlace.server.motion.Cornering;
import dev.interlace.server.motion.Stop;
import dev.interlace.server.motion.Stops;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.LanePosition;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.SteeredTrack;
import dev.interlace.server.network.Track;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The places of a trip that has exact ones, from its origin, which has a position, to its destination. A route reaches
 * each at the first chance after the one before. So where on a route they lie follows from its tracks alone, and a
 * place behind the last means a way round.
 *
 * @param inOrder empty for a trip between whole edges
 */
public record Targets(List<Target> inOrder) {
    public static final Targets NONE = new Targets(List.of());

    /** A trip is at least this long, and ends at least this far inside its last track. */
    private static final double LEAST_M = 0.05;

    /** The farthest that a steered path's nearest place to a position can be from the same distance along its track. */
    private static final double SEARCH_M = 15;

    public boolean isEmpty() {
        return inOrder.isEmpty();
    }

    int size() {
        return inOrder.size();
    }

    Target get(int index) {
        return inOrder.get(index);
    }

    boolean endsAtAPosition() {
        return !isEmpty() && get(size() - 1).position() != null;
    }

    /** How many have been reached at the end of the track, if so many were at its start. */
    int reachedOn(Track track, int before) {
        int reached = before;
        double behindM = Double.NEGATIVE_INFINITY;
        while (reached < size()
                && track.kind() != Track.Kind.CROSSING
                && track.edge() == get(reached).edge()) {
            LanePosition position = get(reached).position();
            if (position != null) {
                OptionalDouble alongM = position.on(track);
                if (alongM.isEmpty() || alongM.getAsDouble() < behindM + leastAfterM(reached)) {
                    break;
                }
                behindM = alongM.getAsDouble();
            }
            reached++;
        }
        return reached;
    }

    /** A stop may be where the one before is, but a trip cannot end where it starts. */
    private double leastAfterM(int index) {
        return index == size() - 1
                        && inOrder.stream()
                                .limit(index)
                                .allMatch(target -> target.position() == null
                                        || target.position().equals(get(0).position()))
                ? 4 * LEAST_M
                : 0;
    }

    int reachedOn(List<Track> tracks) {
        int reached = 0;
        for (Track track : tracks) {
            reached = reachedOn(track, reached);
        }
        return reached;
    }

    /** An edge, and then that of each target from an index on. */
    List<Edge> edgesFrom(Edge first, int index) {
        return Stream.concat(Stream.of(first), inOrder.stream().skip(index).map(Target::edge))
                .toList();
    }

    /** When a vehicle that gets to the targets between two counts at that instant has made their stops. */
    double afterStopsS(int from, int to, double timeS) {
        double leaveS = timeS;
        for (int i = from; i < to; i++) {
            Stop stop = get(i).stop();
            leaveS = stop == null ? leaveS : Math.max(leaveS + stop.durationS(), stop.untilS());
        }
        return leaveS;
    }

    /** The route, which has just reached the destination on its last track, up to there. */
    Route cut(Route route, @Nullable Build build) {
        if (!endsAtAPosition()) {
            return route;
        }
        int last = route.size() - 1;
        double marginM = Math.min(LEAST_M, route.path(last).lengthM() / 2);
        double endM = positionM(route, last, requireNonNull(get(size() - 1).position()));
        endM = Math.max(route.startM(last) + marginM, Math.min(endM, route.lengthM() - marginM));
        if (build == null) {
            return route.until(endM);
        }
        List<SteeredTrack> steered = new ArrayList<>(route.steered());
        steered.set(
                last,
                Cornering.steer(route.track(last), steered.get(last).axleUntil(endM - route.startM(last)), build));
        Route cut = new Route(route.tracks(), steered);
        return cut.until(cut.lengthM());
    }

    /** Where on the route the front bumper starts. */
    double startM(Route route) {
        int track = 0;
        while (reachedOn(route.track(track), 0) == 0) {
            track++;
        }
        double startM = positionM(route, track, requireNonNull(get(0).position()));
        return Math.max(0, Math.min(startM, route.lengthM() - LEAST_M));
    }

    /** Those of the stops that the route gets to. */
    Stops stopsOn(Route route) {
        List<Stops.At> stops = new ArrayList<>();
        double leastM = startM(route);
        double lastM = route.lengthM() - Stops.BEFORE_END_M;
        int reached = 0;
        for (int track = 0; track < route.size(); track++) {
            for (int to = Math.min(size() - 1, reachedOn(route.track(track), reached)); reached < to; reached++) {
                Target target = get(reached);
                if (target.stop() != null && target.position() != null) {
                    double mostM = route.isCut() ? lastM : route.lengthM() - LEAST_M;
                    leastM = Math.max(leastM, Math.min(mostM, positionM(route, track, target.position())));
                    stops.add(new Stops.At(leastM, target.stop()));
                }
            }
        }
        Stop atEnd = route.isCut() ? get(size() - 1).stop() : null;
        if (atEnd != null) {
            stops.add(new Stops.At(lastM, atEnd));
        }
        return new Stops(List.copyOf(stops), atEnd != null);
    }

    /** The origin and so many targets in all, short of the destination, and then another edge. */
    Targets towards(Edge destination, int keptCount) {
        List<Target> kept = new ArrayList<>(inOrder.subList(0, Math.max(1, Math.min(size() - 1, keptCount))));
        kept.add(Target.wholeOf(destination));
        return new Targets(List.copyOf(kept));
    }

    /** How many targets it takes, from the first, to include so many stops. */
    int countIncluding(int stops) {
        int count = 0;
        for (int seen = 0; seen < stops; count++) {
            seen += get(count).stop() == null ? 0 : 1;
        }
        return count;
    }

    private static double positionM(Route route, int index, LanePosition position) {
        Track track = route.track(index);
        double alongM = position.on(track).orElseThrow();
        if (!route.isSteered()) {
            return route.startM(index) + alongM;
        }
        double lengthM = route.path(index).lengthM();
        double guessM = Math.min(alongM, lengthM);
        return route.startM(index)
                + route.path(index)
                        .nearestM(
                                track.shape().at(alongM),
                                Math.max(0, guessM - SEARCH_M),
                                Math.min(lengthM, guessM + SEARCH_M));
    }
}
