package dev.interlace.server.steering;

import dev.interlace.server.motion.Build;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Gives routes the paths that vehicles with a build drive. Paths are fitted when first needed, so a large map costs
 * only what is driven of it, and nothing while all vehicles are ideal. Not thread-safe.
 */
public final class PathPlanner {
    /** How far the outer edge of a wheel may be beyond the pavement. */
    public static final double VERGE_M = 0.5;

    /** How far the middle of the front bumper may be, near an intersection. */
    public static final double OVERHANG_M = 1;

    /** The paths of the least recently used chassis are dropped, so that odd builds cannot fill the memory. */
    private static final int MAX_CHASSIS = 64;

    private static final int MAX_NAMED_PLACES = 3;

    private final Network network;
    private final Map<ChassisClass, PathCache> pathsByChassis = new LinkedHashMap<>(16, 0.75f, true);
    private @Nullable Pavement pavement;

    public PathPlanner(Network network) {
        this.network = network;
    }

    /** The route as the vehicle drives it. Null if it cannot, and {@link #undrivable} then rules that route out. */
    public @Nullable Route steer(Vehicle vehicle, Route route) {
        Build build = vehicle.build();
        return build == null ? route : paths(build, vehicle).steer(route, build);
    }

    /** What the vehicle has so far been found unable to drive. */
    public UndrivableTracks undrivable(Vehicle vehicle) {
        Build build = vehicle.build();
        return build == null ? UndrivableTracks.NONE : paths(build, vehicle).undrivable();
    }

    /** The length of all the paths that it has failed to fit for the vehicle's class: a measure of effort. */
    public double failedM(Vehicle vehicle) {
        Build build = vehicle.build();
        return build == null ? 0 : paths(build, vehicle).failedM();
    }

    /** Whether the vehicle cannot drive the track, whatever comes before and after. */
    public boolean isClosed(Vehicle vehicle, Track track) {
        Build build = vehicle.build();
        return build != null && paths(build, vehicle).isClosed(track);
    }

    /** For people: the turns and bends of a route that the vehicle cannot make. Empty if it can make all. */
    public Optional<String> describeFaults(Vehicle vehicle, Route route) {
        Build build = vehicle.build();
        List<List<Track>> faults =
                build == null ? List.of() : paths(build, vehicle).faultsOf(route);
        return faults.stream()
                .limit(MAX_NAMED_PLACES)
                .map(PathPlanner::describe)
                .reduce((a, b) -> a + " or " + b);
    }

    /** For people: the sharpest turn on some tracks, or else the first of them. */
    private static String describe(List<Track> tracks) {
        return tracks.stream()
                .filter(track ->
                        track.kind() == Track.Kind.CROSSING && !track.next().isEmpty())
                .max(Comparator.comparingDouble(Track::turnRad))
                .map(turn -> "the turn from edge " + turn.edge() + " to edge "
                        + turn.next().get(0).edge())
                .orElseGet(() -> "the bend on edge " + tracks.get(0).edge());
    }

    /** Drops all that has been fitted. It comes out the same when it is needed again. */
    public void forget() {
        pathsByChassis.clear();
        if (pavement != null) {
            pavement.forget();
        }
    }

    private PathCache paths(Build build, Vehicle vehicle) {
        Pavement paved = pavement == null ? new Pavement(network) : pavement;
        pavement = paved;
        PathCache paths = pathsByChassis.computeIfAbsent(
                ChassisClass.of(build, vehicle.widthM()), key -> new PathCache(key, paved));
        if (pathsByChassis.size() > MAX_CHASSIS) {
            pathsByChassis.remove(pathsByChassis.keySet().iterator().next());
        }
        return paths;
    }
}
