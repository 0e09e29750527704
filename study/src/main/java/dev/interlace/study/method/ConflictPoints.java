package dev.interlace.study.method;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.interlace.server.network.Intersection;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Track;
import java.util.List;

/** The conflict points of a network, by the path that they lie on. */
final class ConflictPoints {
    /** A path meets {@code other}, that far along each. */
    record Meeting(double atM, Track other, double otherM) {}

    private final ListMultimap<Track, Meeting> meetings = ArrayListMultimap.create();

    ConflictPoints(Network network) {
        for (Intersection intersection : network.intersections()) {
            for (Intersection.ConflictPoint point : intersection.conflictPoints()) {
                Track first = point.first().track();
                Track second = point.second().track();
                meetings.put(first, new Meeting(point.firstM(), second, point.secondM()));
                meetings.put(second, new Meeting(point.secondM(), first, point.firstM()));
            }
        }
    }

    List<Meeting> on(Track track) {
        return meetings.get(track);
    }
}
