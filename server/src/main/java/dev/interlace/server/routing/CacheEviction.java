package dev.interlace.server.routing;

import dev.interlace.server.ground.Ground;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Track;
import dev.interlace.server.timetable.TimetableView;
import java.util.List;

/**
 * Forgets the sweeps, conflicts, paths and routes that nobody has needed for an hour or two, so that memory follows
 * today's traffic and not all that there ever was. It goes round the map a few tracks at a time, and so causes no
 * pause.
 */
final class CacheEviction {
    static final double ROUND_S = 3600;

    private final List<Track> tracks;
    private final Ground ground;
    private final TimetableView timetable;
    private final RouteCandidates candidates;
    private double doneUntilS = Double.POSITIVE_INFINITY;
    private int next;

    CacheEviction(Network network, Ground ground, TimetableView timetable, RouteCandidates candidates) {
        this.tracks = network.tracks();
        this.ground = ground;
        this.timetable = timetable;
        this.candidates = candidates;
    }

    /** Call it between searches, never during one. */
    void catchUp(double nowS) {
        doneUntilS = Math.max(Math.min(doneUntilS, nowS), nowS - ROUND_S);
        double stepS = ROUND_S / tracks.size();
        for (; doneUntilS + stepS <= nowS; doneUntilS += stepS) {
            ground.forgetUnused(tracks.get(next), timetable::hasPassages);
            next = (next + 1) % tracks.size();
            if (next == 0) {
                candidates.forgetRoutes();
            }
        }
    }
}
