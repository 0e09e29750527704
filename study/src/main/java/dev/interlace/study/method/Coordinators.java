package dev.interlace.study.method;

import dev.interlace.server.motion.State;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What the paper's coordinators know during one prediction: the legs planned so far, by the tracks that they use. A
 * leg is held only to those that share its zone, so nobody sees a vehicle just across the border.
 */
final class Coordinators {
    /** Legs that only touch, at the border of two zones, share nothing. */
    private static final double ROUNDING_M = 1e-6;

    /** A leg's use of one track, which starts at {@code offsetM} on its route. */
    private record Use(Leg leg, double offsetM) {}

    private final ConflictPoints conflictPoints;
    private final Map<Track, List<Use>> uses = new HashMap<>();

    Coordinators(ConflictPoints conflictPoints) {
        this.conflictPoints = conflictPoints;
    }

    void add(Leg leg) {
        Route route = leg.route();
        int last = route.indexAt(leg.exit().positionM());
        for (int i = route.indexAt(leg.entry().positionM()); i <= last; i++) {
            uses.computeIfAbsent(route.track(i), track -> new ArrayList<>()).add(new Use(leg, route.startM(i)));
        }
    }

    /** The constraints on a new leg. Legs must be asked about in order of entry. */
    List<Constraint> constraints(Route route, State entry, double exitM) {
        List<Constraint> constraints = new ArrayList<>();
        int last = route.indexAt(exitM);
        for (int i = route.indexAt(entry.positionM()); i <= last; i++) {
            Track track = route.track(i);
            double offsetM = route.startM(i);
            for (Use use : stillInZone(track, entry.timeS())) {
                Leg other = use.leg();
                double fromM = Math.max(
                        0, Math.max(entry.positionM() - offsetM, other.entry().positionM() - use.offsetM()));
                double toM = Math.min(
                        track.lengthM(), Math.min(exitM - offsetM, other.exit().positionM() - use.offsetM()));
                if (toM > fromM + ROUNDING_M) {
                    constraints.add(
                            new Constraint(other.trajectory(), offsetM + fromM, use.offsetM() + fromM, toM - fromM));
                }
            }
            for (ConflictPoints.Meeting meeting : conflictPoints.on(track)) {
                for (Use use : stillInZone(meeting.other(), entry.timeS())) {
                    constraints.add(new Constraint(
                            use.leg().trajectory(), offsetM + meeting.atM(), use.offsetM() + meeting.otherM(), 0));
                }
            }
        }
        return constraints;
    }

    private List<Use> stillInZone(Track track, double timeS) {
        List<Use> found = uses.get(track);
        if (found == null) {
            return List.of();
        }
        found.removeIf(use -> use.leg().exit().timeS() <= timeS);
        return found;
    }
}
