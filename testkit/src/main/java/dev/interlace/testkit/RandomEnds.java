package dev.interlace.testkit;

import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Track;
import dev.interlace.server.network.VehicleClass;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** Draws the ends of trips. It finds each destination by wandering from the origin, so a route always exists. */
final class RandomEnds {
    /** Enough to cross a small town, and few enough to keep a test short on a large one. */
    private static final int MAX_TRACKS = 60;

    private static final int MAX_DRAWS = 10_000;

    record Pair(Edge origin, Edge destination) {}

    private final String className;
    private final VehicleClass vehicleClass;
    private final List<Track> starts;

    RandomEnds(Network network, String className) {
        this.className = className;
        vehicleClass = VehicleClass.named(className)
                .orElseThrow(() -> new IllegalArgumentException("unknown vehicle class \"" + className + "\""));
        starts = permitted(network.edges().stream()
                .flatMap(edge -> edge.firstTracks().stream())
                .toList());
    }

    Pair draw(SplittableRandom random) {
        for (int i = 0; i < MAX_DRAWS && !starts.isEmpty(); i++) {
            Track start = starts.get(random.nextInt(starts.size()));
            Optional<Edge> destination = wander(start, random);
            if (destination.isPresent()) {
                return new Pair(start.edge(), destination.get());
            }
        }
        throw new IllegalStateException(
                "no traffic can be made: no edge of the map leads class " + className + " to another");
    }

    /** The last edge, other than the first, whose end it reaches. */
    private Optional<Edge> wander(Track start, SplittableRandom random) {
        Optional<Edge> last = Optional.empty();
        List<Track> choices = permitted(start.next());
        for (int i = 0; i < MAX_TRACKS && !choices.isEmpty(); i++) {
            Track track = choices.get(random.nextInt(choices.size()));
            if (track.endsEdge() && !track.edge().equals(start.edge())) {
                last = Optional.of(track.edge());
            }
            choices = permitted(track.next());
        }
        return last;
    }

    private List<Track> permitted(List<Track> tracks) {
        return tracks.stream()
                .filter(track -> track.permissions().allows(vehicleClass))
                .toList();
    }
}
