package dev.interlace.simulator.fleet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds overlapping bodies, sharing nothing with the server's planning. Centres are hashed into squares as wide as the
 * longest diagonal, so a body can only meet those in the nine squares around it: linear time for each instant.
 */
final class CollisionDetector {
    /** Two trips, in the order of their ids. */
    record Pair(String tripId, String otherTripId) {
        static Pair of(Sample one, Sample other) {
            String a = one.order().id();
            String b = other.order().id();
            return a.compareTo(b) < 0 ? new Pair(a, b) : new Pair(b, a);
        }
    }

    private static final int NONE = -1;

    private final Set<Pair> seen = new HashSet<>();

    /** The pairs that overlap in these samples of one instant, and never did before. */
    List<Pair> newCollisions(List<Sample> samples) {
        Body[] bodies = new Body[samples.size()];
        double sideM = 0;
        for (int i = 0; i < bodies.length; i++) {
            bodies[i] = Body.of(samples.get(i));
            sideM = Math.max(sideM, bodies[i].diagonalM());
        }
        // Each bucket is a chain of indices: from its newest body, through those that came before.
        int[] newest = new int[Integer.highestOneBit(bodies.length + 1) * 16];
        int[] before = new int[bodies.length];
        Arrays.fill(newest, NONE);
        List<Pair> found = new ArrayList<>();
        for (int i = 0; i < bodies.length; i++) {
            long column = (long) Math.floor(bodies[i].xM() / sideM);
            long row = (long) Math.floor(bodies[i].yM() / sideM);
            for (int square = 0; square < 9; square++) {
                int near = bucket(column + square % 3 - 1, row + square / 3 - 1, newest.length);
                for (int j = newest[near]; j != NONE; j = before[j]) {
                    if (bodies[i].overlaps(bodies[j])) {
                        found.add(Pair.of(samples.get(i), samples.get(j)));
                    }
                }
            }
            int own = bucket(column, row, newest.length);
            before[i] = newest[own];
            newest[own] = i;
        }
        found.removeIf(pair -> !seen.add(pair));
        return found;
    }

    private static int bucket(long column, long row, int buckets) {
        return (int) ((column * 0x9E3779B97F4A7C15L + row * 0xC2B2AE3D27D4EB4FL) >>> 32) & (buckets - 1);
    }
}
