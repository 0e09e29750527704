package dev.interlace.study.method;

import dev.interlace.server.motion.State;
import dev.interlace.server.network.Intersection;
import dev.interlace.server.network.Track;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The paper's rear-end and lateral inequalities by brute force, with none of the planner's code for them. */
record PapersConstraints(List<Intersection.ConflictPoint> points) {
    private static final double RHO_M = 7.5;
    private static final double PHI_S = 1;
    private static final double STEP_M = 1;

    /** One place, as a position on each of two routes. */
    private record Place(double myM, double theirM) {}

    /** The least room to spare against any of the others, in the better order for each; negative for a breach. */
    double marginM(Leg mine, List<Leg> others) {
        double marginM = Double.POSITIVE_INFINITY;
        for (Leg theirs : others) {
            for (List<Place> ground : sharedGround(mine, theirs)) {
                double behindM = Double.POSITIVE_INFINITY;
                double aheadM = Double.POSITIVE_INFINITY;
                for (Place place : ground) {
                    behindM = Math.min(behindM, spareM(theirs, place.theirM(), mine, place.myM()));
                    aheadM = Math.min(aheadM, spareM(mine, place.myM(), theirs, place.theirM()));
                }
                marginM = Math.min(marginM, Math.max(behindM, aheadM));
            }
        }
        return marginM;
    }

    /** p_c - p(t) - rho - phi v(t) for the follower, at the instant when the leader gets to the place. */
    private static double spareM(Leg leader, double leaderM, Leg follower, double followerM) {
        double timeS = leader.trajectory().passTimeS(leaderM);
        State state = follower.trajectory().stateAt(timeS);
        return timeS <= follower.entry().timeS()
                ? Double.POSITIVE_INFINITY
                : followerM - state.positionM() - RHO_M - PHI_S * state.speedMps();
    }

    boolean shareGround(Leg mine, Leg theirs) {
        return !sharedGround(mine, theirs).isEmpty();
    }

    private List<List<Place>> sharedGround(Leg mine, Leg theirs) {
        List<List<Place>> grounds = new ArrayList<>();
        for (Track track : mine.route().tracks()) {
            double myM = startM(mine, track);
            double theirM = startM(theirs, track);
            double fromM = Math.max(
                    0, Math.max(mine.entry().positionM() - myM, theirs.entry().positionM() - theirM));
            double toM = Math.min(
                    track.lengthM(),
                    Math.min(mine.exit().positionM() - myM, theirs.exit().positionM() - theirM));
            if (toM > fromM + 1e-6) {
                grounds.add(DoubleStream.iterate(fromM, atM -> atM < toM + STEP_M, atM -> atM + STEP_M)
                        .mapToObj(atM -> new Place(myM + Math.min(atM, toM), theirM + Math.min(atM, toM)))
                        .toList());
            }
        }
        for (Intersection.ConflictPoint point : points) {
            Track first = point.first().track();
            Track second = point.second().track();
            Stream.of(
                            new Place(startM(mine, first) + point.firstM(), startM(theirs, second) + point.secondM()),
                            new Place(startM(mine, second) + point.secondM(), startM(theirs, first) + point.firstM()))
                    .filter(place -> covers(mine, place.myM()) && covers(theirs, place.theirM()))
                    .forEach(place -> grounds.add(List.of(place)));
        }
        return grounds;
    }

    /** NaN, which fails every comparison, for a track that is not on the route. */
    private static double startM(Leg leg, Track track) {
        int index = leg.route().tracks().indexOf(track);
        return index < 0 ? Double.NaN : leg.route().startM(index);
    }

    private static boolean covers(Leg leg, double positionM) {
        return leg.entry().positionM() <= positionM && positionM <= leg.exit().positionM();
    }
}
