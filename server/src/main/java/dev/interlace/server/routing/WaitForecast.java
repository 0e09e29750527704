package dev.interlace.server.routing;

import dev.interlace.server.ground.Band;
import dev.interlace.server.ground.Conflict;
import dev.interlace.server.ground.Ground;
import dev.interlace.server.ground.Neighbour;
import dev.interlace.server.ground.Sweep;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Track;
import dev.interlace.server.timetable.Passage;
import dev.interlace.server.timetable.TimetableView;
import java.util.List;
import java.util.function.Predicate;

/**
 * Estimates from the timetable how long a vehicle must wait for a track, as if it drove along it at one speed and
 * could wait anywhere. It guides the search for routes and lanes; safety never depends on it.
 */
final class WaitForecast implements TrackSearch.Waits {
    private static final double MAX_WAIT_S = 120;

    /** A gap that looks this much too small may yet do, as the estimate is rough. */
    private static final double TOLERANCE_S = 0.05;

    private final Ground ground;
    private final TimetableView timetable;
    private final long tripKey;
    private final Vehicle vehicle;
    private final Predicate<Sweep> ofOwnSize;

    WaitForecast(Ground ground, TimetableView timetable, long tripKey, Vehicle vehicle) {
        this.ground = ground;
        this.timetable = timetable;
        this.tripKey = tripKey;
        this.vehicle = vehicle;
        this.ofOwnSize = Ground.sweepsFor(vehicle);
    }

    @Override
    public double waitS(Track track, double entryS, double speedMps) {
        Sweep sweep = ground.anySweep(ofOwnSize, track);
        if (sweep == null) {
            return 0;
        }
        Slot slot = new Slot(entryS, speedMps);
        // Conflicts between an edge and a crossing repeat what is found on each of them alone, so they are left out.
        // Go round the neighbours until a whole round leaves the slot where it is.
        List<Neighbour> neighbours = sweep.neighboursAlongside();
        int count = neighbours.size();
        for (int i = 0, quiet = 0; quiet < count && slot.entryS < entryS + MAX_WAIT_S; i = (i + 1) % count) {
            quiet = slot.movesFor(track, neighbours.get(i)) ? 0 : quiet + 1;
        }
        // Behind a vehicle that stands the wait would be endless. Whether it really is in the way is for others to
        // find.
        return Math.min(slot.entryS - entryS, 2 * MAX_WAIT_S);
    }

    private final class Slot {
        private final double speedMps;
        private final double reachM;
        double entryS;

        Slot(double entryS, double speedMps) {
            this.entryS = entryS;
            this.speedMps = speedMps;
            this.reachM = vehicle.reachM(speedMps) + speedMps * vehicle.clockToleranceS();
        }

        boolean movesFor(Track track, Neighbour neighbour) {
            double beforeS = entryS;
            if (timetable.isUsed(neighbour, entryS - reachM / speedMps, entryS + track.lengthM() / speedMps)) {
                for (Conflict conflict : neighbour.conflicts()) {
                    moveFor(conflict, neighbour.sweep());
                }
            }
            return entryS > beforeS;
        }

        private void moveFor(Conflict conflict, Sweep other) {
            timetable.forEachPassage(
                    other,
                    entryS + (conflict.fromM() - reachM) / speedMps,
                    entryS + conflict.toM() / speedMps,
                    passage -> {
                        if (passage.plan().tripKey() != tripKey && !leads(conflict, passage)) {
                            follow(conflict, passage);
                        }
                    });
        }

        private boolean leads(Conflict conflict, Passage other) {
            for (Band band : conflict.whenLeading()) {
                if (!leadsAt(band.fromM(), band, other)
                        || (band.toM() > band.fromM() && !leadsAt(band.toM(), band, other))) {
                    return false;
                }
            }
            return true;
        }

        private boolean leadsAt(double positionM, Band band, Passage other) {
            return entryS + (positionM + band.leadM()) / speedMps <= other.blocksFromS(positionM) + TOLERANCE_S;
        }

        private void follow(Conflict conflict, Passage other) {
            for (Band band : conflict.whenFollowing()) {
                followAt(band.fromM(), band, other);
                if (band.toM() > band.fromM()) {
                    followAt(band.toM(), band, other);
                }
            }
        }

        private void followAt(double positionM, Band band, Passage other) {
            entryS = Math.max(entryS, other.blocksUntilS(positionM + band.leadM()) - (positionM - reachM) / speedMps);
        }
    }
}
