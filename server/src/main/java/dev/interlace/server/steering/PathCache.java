package dev.interlace.server.steering;

import dev.interlace.server.motion.Build;
import dev.interlace.server.motion.Cornering;
import dev.interlace.server.network.AxlePath;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.SteeredTrack;
import dev.interlace.server.network.Track;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The paths of one chassis. A route is cut at its {@link Midsection midsections} into {@link Manoeuvre manoeuvres},
 * each of which is fitted once and then shared by all routes that have it. So a route's path as far as a midsection
 * does not depend on what comes after, and a vehicle can change its route there.
 */
final class PathCache {
    /** A crossing that turns less than this is never closed by itself. */
    private static final double GENTLE_TURN_RAD = 0.35;

    /** The path on one track, and how the build that last asked for it steers it. */
    private static final class Piece {
        private final AxlePath axle;
        private @Nullable Build build;
        private @Nullable SteeredTrack steered;

        Piece(List<AxlePath.Pose> poses, int fork) {
            axle = AxlePath.through(poses, fork);
        }

        SteeredTrack steer(Track track, Build wanted) {
            if (steered == null || !wanted.equals(build)) {
                steered = Cornering.steer(track, axle, wanted);
                build = wanted;
            }
            return steered;
        }
    }

    /** A manoeuvre's path: before the first boundary between tracks, between the boundaries, and after the last. */
    private static final class Fitted {
        final List<AxlePath.Pose> leaving;
        final List<Piece> whole = new ArrayList<>();
        final List<AxlePath.Pose> joining;

        /** The last track's path for each manoeuvre that has come next. */
        final Map<Fitted, Piece> onward = new HashMap<>(2);

        Fitted(Manoeuvre manoeuvre, List<List<AxlePath.Pose>> parts) {
            leaving = manoeuvre.leavesMidsection() ? parts.get(0) : List.of();
            joining = manoeuvre.joinsMidsection() ? parts.get(parts.size() - 1) : List.of();
            parts.subList(manoeuvre.leavesMidsection() ? 1 : 0, parts.size() - (manoeuvre.joinsMidsection() ? 1 : 0))
                    .forEach(poses -> whole.add(new Piece(poses, AxlePath.NO_FORK)));
        }
    }

    private final PathFitter fitter;
    private final UndrivableTracks undrivable = new UndrivableTracks();
    private final Map<Track, Optional<Midsection>> midsections = new HashMap<>();
    private final Map<Manoeuvre, Optional<Fitted>> manoeuvres = new HashMap<>();
    private final Map<Track, Boolean> closedCrossings = new HashMap<>();

    PathCache(ChassisClass chassis, Pavement pavement) {
        this.fitter = new PathFitter(chassis, pavement, undrivable);
    }

    UndrivableTracks undrivable() {
        return undrivable;
    }

    double failedM() {
        return fitter.failedM();
    }

    /** Null if the chassis cannot drive the route, and {@link #undrivable} then knows why. */
    @Nullable
    Route steer(Route route, Build build) {
        if (!closedTracks(route).isEmpty()) {
            return null;
        }
        List<Piece> pieces = new ArrayList<>(route.size());
        Fitted before = null;
        for (Manoeuvre manoeuvre : manoeuvresOf(route)) {
            Fitted fitted = fitted(manoeuvre).orElse(null);
            if (fitted == null) {
                return null;
            }
            if (before != null) {
                pieces.add(overMidsection(before, manoeuvre.tracks().get(0), fitted));
            }
            pieces.addAll(fitted.whole);
            before = fitted;
        }
        List<SteeredTrack> steered = new ArrayList<>(route.size());
        for (int i = 0; i < route.size(); i++) {
            steered.add(pieces.get(i).steer(route.track(i), build));
        }
        return new Route(route.tracks(), steered);
    }

    /** The places on a route that the chassis cannot get through, each as the tracks that are to blame. */
    List<List<Track>> faultsOf(Route route) {
        List<Track> closed = closedTracks(route);
        if (!closed.isEmpty()) {
            return closed.stream().map(List::of).toList();
        }
        return manoeuvresOf(route).stream()
                .filter(manoeuvre -> fitted(manoeuvre).isEmpty())
                .map(Manoeuvre::tracks)
                .toList();
    }

    private List<Track> closedTracks(Route route) {
        List<Track> closed = new ArrayList<>(0);
        for (Track track : route.tracks()) {
            if (isClosed(track)) {
                undrivable.close(track);
                closed.add(track);
            }
        }
        return closed;
    }

    /** Whether the chassis cannot drive the track, whatever comes before and after. */
    boolean isClosed(Track track) {
        if (track.kind() == Track.Kind.CROSSING) {
            return closedCrossings.computeIfAbsent(track, this::isTooTight);
        }
        return fitter.hasMidsection(track)
                && midsections.computeIfAbsent(track, fitter::midsection).isEmpty();
    }

    private boolean isTooTight(Track crossing) {
        Optional<Track> from = laneAmong(
                crossing.edge().tracks().stream().filter(track -> track.next().contains(crossing)));
        Optional<Track> to = laneAmong(crossing.next().stream());
        return crossing.turnRad() >= GENTLE_TURN_RAD
                && from.isPresent()
                && to.isPresent()
                && !fitter.canTake(List.of(from.get(), crossing, to.get()));
    }

    /** A lane so short that it has no direction of its own says nothing of how a turn goes on. */
    private static Optional<Track> laneAmong(Stream<Track> tracks) {
        return tracks.filter(track -> track.kind() == Track.Kind.LANE && track.lengthM() >= Corridor.END_DIRECTION_M)
                .findFirst();
    }

    private List<Manoeuvre> manoeuvresOf(Route route) {
        List<Manoeuvre> found = new ArrayList<>();
        int first = 0;
        for (int i = 0; i < route.size(); i++) {
            if (fitter.hasMidsection(route.track(i))) {
                found.add(new Manoeuvre(route.tracks().subList(first, i + 1), !found.isEmpty(), true));
                first = i;
            }
        }
        found.add(new Manoeuvre(route.tracks().subList(first, route.size()), !found.isEmpty(), false));
        return found;
    }

    private Optional<Fitted> fitted(Manoeuvre manoeuvre) {
        Optional<Fitted> fitted = manoeuvres.get(manoeuvre);
        if (fitted == null) {
            List<Track> tracks = List.copyOf(manoeuvre.tracks());
            fitted = fitter.manoeuvre(
                            tracks,
                            manoeuvre.leavesMidsection() ? midsection(tracks.get(0)) : null,
                            manoeuvre.joinsMidsection() ? midsection(tracks.get(tracks.size() - 1)) : null)
                    .map(parts -> new Fitted(manoeuvre, parts));
            manoeuvres.put(new Manoeuvre(tracks, manoeuvre.leavesMidsection(), manoeuvre.joinsMidsection()), fitted);
        }
        return fitted;
    }

    private Midsection midsection(Track track) {
        return midsections.computeIfAbsent(track, fitter::midsection).orElseThrow();
    }

    private Piece overMidsection(Fitted before, Track track, Fitted after) {
        return before.onward.computeIfAbsent(after, key -> {
            List<AxlePath.Pose> poses = new ArrayList<>(before.joining.subList(0, before.joining.size() - 1));
            poses.addAll(midsection(track).poses());
            int fork = poses.size() - 1;
            poses.addAll(after.leaving.subList(1, after.leaving.size()));
            return new Piece(poses, fork);
        });
    }
}
