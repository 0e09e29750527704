package dev.interlace.server.dispatch.trip;

import com.google.common.hash.HashCode;
import dev.interlace.server.dispatch.link.JoinRequest;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Tells a Join on a stream that its vehicle has left, perhaps before a reboot, from one on its newest. An old one could
 * bring a Halt that the vehicle has forgotten, or start a trip again that has ended.
 */
public final class LatestJoins {
    /** Longer than a message can be under way. */
    private static final double KEPT_AFTER_END_S = 600;

    private record Trip(String vehicleId, HashCode secret) {}

    private record Ended(double joinedS, double endedS) {}

    private final Map<Trip, Double> ofActiveS = new LinkedHashMap<>();

    /** In order of their ends. */
    private final Map<Trip, Ended> ofEnded = new LinkedHashMap<>();

    public boolean isOutdated(JoinRequest join) {
        Trip trip = new Trip(join.vehicleId(), join.secret());
        Ended ended = ofEnded.get(trip);
        double latestS = ofActiveS.getOrDefault(trip, ended == null ? Double.NEGATIVE_INFINITY : ended.joinedS());
        return join.sentAfterS().orElse(latestS) < latestS;
    }

    /** From now on, no Join of the trip counts that was sent before this instant. */
    void note(ActiveTrip trip, double timeS) {
        ofActiveS.merge(new Trip(trip.vehicleId(), trip.secret()), timeS, Math::max);
    }

    void ended(ActiveTrip active, double nowS) {
        Trip trip = new Trip(active.vehicleId(), active.secret());
        Double joinedS = ofActiveS.remove(trip);
        ofEnded.remove(trip);
        if (joinedS != null) {
            ofEnded.put(trip, new Ended(joinedS, nowS));
        }
        for (var oldest = ofEnded.values().iterator();
                oldest.hasNext() && oldest.next().endedS() < nowS - KEPT_AFTER_END_S; ) {
            oldest.remove();
        }
    }
}
