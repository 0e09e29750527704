package dev.interlace.study.method;

import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;

/**
 * One vehicle's cubic through one zone.
 *
 * @param solved whether Problem 2 had a solution; if not, the cubic breaks a safety constraint
 */
public record Leg(Route route, Trajectory trajectory, State entry, State exit, boolean solved) {
    /** Time lost against driving at the speed limit. */
    double lostS() {
        double limitMps = firstTrack().speedLimitMps();
        return exit.timeS() - entry.timeS() - (exit.positionM() - entry.positionM()) / limitMps;
    }

    Track firstTrack() {
        return route.track(route.indexAt(entry.positionM()));
    }
}
