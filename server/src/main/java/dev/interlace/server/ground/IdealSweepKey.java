package dev.interlace.server.ground;

import com.google.common.collect.Comparators;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * An ideal body on a track. The way that it has come matters, because its rear is still on that.
 *
 * @param approach ends with the sweep's own track
 * @param fromM where on it the front starts
 * @param toM where it ends
 */
record IdealSweepKey(double fromM, double toM, BodySize size, List<Track> approach) implements SweepKey {
    static final Comparator<IdealSweepKey> ORDER = Comparator.<IdealSweepKey>comparingDouble(key -> key.size.lengthM())
            .thenComparingDouble(key -> key.size.widthM())
            .thenComparingDouble(IdealSweepKey::fromM)
            .thenComparingDouble(IdealSweepKey::toM)
            .thenComparing(IdealSweepKey::approach, Comparators.lexicographical(Comparator.comparingInt(Track::index)));

    IdealSweepKey {
        approach = List.copyOf(approach);
    }

    /** One for each track that the front is on from {@code startM} to the end of the route. */
    static List<SweepKey> along(Vehicle vehicle, Route route, double startM) {
        BodySize size = BodySize.of(vehicle);
        int first = route.indexAt(startM);
        List<SweepKey> keys = new ArrayList<>(route.size() - first);
        int rear = 0;
        for (int i = first; i < route.size(); i++) {
            while (route.endM(rear) <= route.startM(i) - size.lengthM()) {
                rear++;
            }
            // Rounded outwards, so that trips that start or end at nearly one place share a sweep.
            double fromM = i == first ? Math.floor(2 * (startM - route.startM(i))) / 2 : 0;
            double toM = Math.min(
                    route.track(i).lengthM(), Math.floor(2 * route.path(i).lengthM() + 1) / 2);
            keys.add(new IdealSweepKey(fromM, toM, size, route.tracks().subList(rear, i + 1)));
        }
        return keys;
    }

    @Override
    public Track track() {
        return approach.get(approach.size() - 1);
    }

    @Override
    public List<SlidingBox> boxes() {
        return new BoxFitter(size.lengthM(), size.widthM(), Vehicle.TOLERANCE_ALONG_M, Vehicle.TOLERANCE_ACROSS_M)
                .fit(new ChordPoses(size, approach).between(fromM, toM));
    }

    /** None, as the boxes themselves are longer by the tolerance. */
    @Override
    public double slackM() {
        return 0;
    }

    /** Whether it is for that vehicle, and goes to the end of its track. */
    boolean fits(Vehicle vehicle) {
        return toM == track().lengthM()
                && vehicle.lengthM() >= size.minLengthM()
                && vehicle.lengthM() <= size.lengthM()
                && vehicle.widthM() <= size.widthM();
    }
}
