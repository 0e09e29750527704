package dev.interlace.server.steering;

import dev.interlace.server.network.Lane;
import dev.interlace.server.network.Point;
import dev.interlace.server.network.Polyline;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The lanes along some tracks, which a path should keep to. It goes on straight beyond both ends. A <em>station</em> is
 * a distance along its centre line from the start of the first track.
 */
final class Corridor {
    /** A point is matched only with the centre line this near its last station, as the line may come by twice. */
    private static final double WINDOW_M = 2.5;

    /** A lane's direction at its end is taken over this length. */
    static final double END_DIRECTION_M = 2;

    private static final double EXTENSION_M = 60;

    /** Further than this from the ends of its edge, a front bumper may not swing out of its lane. */
    private static final double TURNING_ZONE_M = 25;

    private final Route route;
    private final Strip[] strips;
    private final Track[] tracks;
    private final double[] stationsM;
    private final double[] edgeEndsM;

    /** The nearest place on the centre line to the point that was last located. */
    final class Foot {
        final SignedDistance offset = new SignedDistance();
        double stationM;
        private int strip;

        /** Finds the foot of a point whose station is about known. */
        void locate(double x, double y, double aboutM) {
            while (strip > 0 && stationsM[strip] > aboutM - WINDOW_M) {
                strip--;
            }
            while (strip + 1 < strips.length && stationsM[strip + 1] < aboutM - WINDOW_M) {
                strip++;
            }
            double least = Double.POSITIVE_INFINITY;
            double footM = 0;
            for (int i = strip, first = strip;
                    i < strips.length && (i == first || stationsM[i] <= aboutM + WINDOW_M);
                    i++) {
                double alongM = strips[i].footM(x, y);
                double squared = strips[i].squaredDistance(x, y, alongM);
                if (squared < least) {
                    least = squared;
                    footM = alongM;
                    strip = i;
                }
            }
            stationM = stationsM[strip] + footM;
            strips[strip].measure(x, y, footM, 0, offset);
            if (offset.distanceM < Polyline.SAME_POINT_M) {
                // On the line itself, either side will do.
                offset.x = -strips[strip].alongY();
                offset.y = strips[strip].alongX();
            }
        }

        double halfWidthM() {
            return strips[strip].halfWidthM();
        }

        Track.Kind kind() {
            return tracks[strip].kind();
        }

        double laneLimitMps() {
            return tracks[strip].laneLimitMps();
        }

        boolean isInTurningZone() {
            for (double endM : edgeEndsM) {
                if (Math.abs(endM - stationM) <= TURNING_ZONE_M) {
                    return true;
                }
            }
            return tracks[strip].kind() == Track.Kind.CROSSING;
        }
    }

    Corridor(List<Track> along) {
        route = new Route(along);
        List<Strip> pieces = new ArrayList<>();
        List<Track> owners = new ArrayList<>();
        DoubleStream.Builder endsM = DoubleStream.builder();
        pieces.add(extension(0, -1));
        owners.add(along.get(0));
        for (int i = 0; i < route.size(); i++) {
            Track track = route.track(i);
            for (int k = 1; k < track.shape().size(); k++) {
                pieces.add(
                        Strip.between(track.shape().point(k - 1), track.shape().point(k), track.widthM() / 2));
                owners.add(track);
            }
            if (track.startsEdge()) {
                endsM.add(route.startM(i));
            }
            if (track.endsEdge()) {
                endsM.add(route.endM(i));
            }
        }
        pieces.add(extension(route.lengthM(), 1));
        owners.add(along.get(along.size() - 1));
        strips = pieces.toArray(Strip[]::new);
        tracks = owners.toArray(Track[]::new);
        edgeEndsM = endsM.build().toArray();
        stationsM = new double[strips.length];
        stationsM[0] = -EXTENSION_M;
        for (int i = 1; i < strips.length; i++) {
            stationsM[i] = stationsM[i - 1] + strips[i - 1].lengthM();
        }
    }

    /**
     * Straight on from an end, backwards if the sign is negative. It runs as the lane does, also from a lane change.
     */
    private Strip extension(double endM, int sign) {
        Track track = route.track(route.indexAt(endM));
        Track.Label label = track.labels().get(0);
        Polyline lane = track.edge().lanes().stream()
                .filter(each -> each.id().equals(label.laneId()))
                .map(Lane::shape)
                .findFirst()
                .orElse(track.shape());
        double laneM = Math.min(lane.lengthM(), label.laneOffsetM() + (sign < 0 ? 0 : track.lengthM()));
        Point outer = lane.at(laneM);
        Point inner = lane.at(laneM - sign * END_DIRECTION_M);
        double scale = EXTENSION_M / outer.distanceM(inner);
        Point end = route.pointAt(endM);
        Point far = new Point(end.x() + scale * (outer.x() - inner.x()), end.y() + scale * (outer.y() - inner.y()));
        return sign < 0 ? Strip.between(far, end, track.widthM() / 2) : Strip.between(end, far, track.widthM() / 2);
    }

    /** The tracks, whose positions are the stations. */
    Route route() {
        return route;
    }

    Point pointAt(double stationM) {
        int found = Arrays.binarySearch(stationsM, stationM);
        int i = Math.max(0, found >= 0 ? found : -found - 2);
        double alongM = stationM - stationsM[i];
        return new Point(strips[i].x() + alongM * strips[i].alongX(), strips[i].y() + alongM * strips[i].alongY());
    }
}
