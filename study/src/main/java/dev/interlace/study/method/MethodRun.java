package dev.interlace.study.method;

import java.util.List;
import java.util.Optional;

/**
 * One method on one seed's trips.
 *
 * @param delaysS for each trip, its time less that of its fastest route on empty roads
 * @param meanEnergyM2ps3 half the integral of acceleration squared, for a trip
 * @param collidingPairs the unsafe pairs whose bodies meet
 */
public record MethodRun(
        StudiedMethod method,
        long seed,
        List<Join> joins,
        List<Double> delaysS,
        double meanEnergyM2ps3,
        LegTally legs,
        int unsafePairs,
        int collidingPairs) {

    /**
     * How things stand after one join and its re-routing.
     *
     * @param totalTravelTimeS of everybody so far, were nobody else to join
     * @param wallMs the only figure that a seed does not decide
     */
    public record Join(double timeS, double totalTravelTimeS, Optional<JoinSize> effort, double wallMs) {}

    public double totalTravelTimeS() {
        return joins.get(joins.size() - 1).totalTravelTimeS();
    }
}
