package dev.interlace.server.ground;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Part of what it takes to pass a conflict second: each position {@code s} from {@code fromM} to {@code toM} on the
 * follower's track is free once the leader's front has passed {@code s + leadM} on its own.
 *
 * <p>Following on a lane is one long band whose lead is a vehicle's length. A right-angled crossing is one band of no
 * length. A merge is a few.
 */
public record Band(double fromM, double toM, double leadM) {
    /** Joining bands makes checks cheaper, and may cost this much spacing. */
    private static final double JOIN_TOLERANCE_M = 0.2;

    /** Few bands that ask at least as much as it takes for me to follow them through all the overlaps. */
    static List<Band> forFollowing(List<Overlap> overlaps) {
        List<Band> exact = new ArrayList<>();
        for (Overlap overlap : overlaps) {
            exact.add(untilLeaderAt(overlap.myFromM(), overlap.theirLeadM(), overlap.theirToM()));
        }
        exact.sort(Comparator.comparingDouble(Band::fromM).thenComparingDouble(band -> -band.leadM));
        List<Band> bands = new ArrayList<>();
        Band open = exact.get(0);
        double leastLeadM = open.leadM;
        for (Band next : exact.subList(1, exact.size())) {
            if (next.leadM <= open.leadM && next.leaderEndM() <= open.leaderEndM()) {
                continue;
            }
            double leadM = Math.max(open.leadM, next.leadM);
            leastLeadM = Math.min(leastLeadM, next.leadM);
            if (leadM - leastLeadM <= JOIN_TOLERANCE_M) {
                open = untilLeaderAt(open.fromM, leadM, Math.max(open.leaderEndM(), next.leaderEndM()));
            } else {
                bands.add(open);
                open = next;
                leastLeadM = next.leadM;
            }
        }
        bands.add(open);
        return List.copyOf(bands);
    }

    private static Band untilLeaderAt(double fromM, double leadM, double leaderEndM) {
        double cappedLeadM = Math.min(leadM, leaderEndM - fromM);
        return new Band(fromM, Math.max(fromM, leaderEndM - cappedLeadM), cappedLeadM);
    }

    /** The first position that a leader at that position has yet to free. Infinite if it has freed all. */
    public double freeUntilM(double leaderM) {
        return leaderM <= leaderEndM() ? Math.max(fromM, leaderM - leadM) : Double.POSITIVE_INFINITY;
    }

    private double leaderEndM() {
        return toM + leadM;
    }
}
