package dev.interlace.server.ground;

import dev.interlace.server.motion.Build;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * The sweeps of a network. Each is made when a route first needs it, and kept while it is used. So a
 * large map costs only what is driven of it, and buses cost cars nothing until there is one. Not thread-safe.
 */
public final class Ground {
    private final STRtree tracksByPlace = new STRtree();
    private final List<List<Sweep>> sweepsByTrack = new ArrayList<>();
    private final Deque<Integer> freeIndices = new ArrayDeque<>();
    private int sweepCount;

    /** How far from its track any sweep so far extends. */
    private double overhangM;

    public Ground(Network network) {
        for (Track track : network.tracks()) {
            tracksByPlace.insert(track.shape().envelope(), track);
            sweepsByTrack.add(new ArrayList<>(0));
        }
        tracksByPlace.build();
    }

    /** The sweeps of a vehicle that is to start at {@code startM}, one for each of the route's last tracks. */
    public List<Sweep> sweeps(Vehicle vehicle, Route route, double startM) {
        Build build = vehicle.build();
        List<SweepKey> keys = build == null
                ? IdealSweepKey.along(vehicle, route, startM)
                : SteeredSweepKey.along(vehicle, build, route, startM);
        List<Sweep> sweeps = new ArrayList<>(keys.size());
        keys.forEach(key -> sweeps.add(sweep(key)));
        return sweeps;
    }

    /** The sweeps made so far whose front runs along the track. */
    public List<Sweep> sweepsOn(Track track) {
        return sweepsByTrack.get(track.index());
    }

    /** Picks the sweeps for bodies of the vehicle's kind and size. */
    public static Predicate<Sweep> sweepsFor(Vehicle vehicle) {
        Build build = vehicle.build();
        if (build == null) {
            return sweep -> sweep.key() instanceof IdealSweepKey key && key.fits(vehicle);
        }
        SteeredSize size = SteeredSize.of(vehicle, build);
        return sweep -> sweep.key() instanceof SteeredSweepKey key && key.size().equals(size);
    }

    /** Some such sweep along the whole track, if one has been made. Good for estimates only. */
    public @Nullable Sweep anySweep(Predicate<Sweep> wanted, Track track) {
        Sweep found = null;
        for (Sweep sweep : sweepsOn(track)) {
            if ((found == null || sweep.fromM() < found.fromM()) && wanted.test(sweep)) {
                found = sweep;
            }
        }
        return found;
    }

    /** Drops the track's sweeps and conflicts that have not been needed since the last such call for it. */
    public void forgetUnused(Track track, Predicate<Sweep> isBooked) {
        for (Sweep sweep : List.copyOf(sweepsOn(track))) {
            if (sweep.used || isBooked.test(sweep)) {
                sweep.used = false;
                sweep.neighbours().forEach(Neighbour::forgetIfUnused);
            } else {
                sweepsOn(track).remove(sweep);
                freeIndices.push(sweep.index());
                sweep.forget();
            }
        }
    }

    private Sweep sweep(SweepKey key) {
        List<Sweep> known = sweepsOn(key.track());
        for (int i = 0; i < known.size(); i++) {
            if (known.get(i).key().equals(key)) {
                known.get(i).used = true;
                return known.get(i);
            }
        }
        Sweep sweep = new Sweep(freeIndices.isEmpty() ? sweepCount++ : freeIndices.pop(), key);
        known.add(sweep);
        overhangM = Math.max(overhangM, overhangM(sweep));
        Envelope near = sweep.envelope().copy();
        near.expandBy(overhangM);
        tracksByPlace.query(near, track -> {
            for (Sweep other : sweepsOn((Track) track)) {
                if (sweep.isNear(other)) {
                    Neighbour.introduce(sweep, other);
                }
            }
        });
        return sweep;
    }

    private static double overhangM(Sweep sweep) {
        Envelope track = sweep.track().shape().envelope();
        Envelope swept = sweep.envelope();
        return Math.max(
                Math.max(track.getMinX() - swept.getMinX(), swept.getMaxX() - track.getMaxX()),
                Math.max(track.getMinY() - swept.getMinY(), swept.getMaxY() - track.getMaxY()));
    }
}
