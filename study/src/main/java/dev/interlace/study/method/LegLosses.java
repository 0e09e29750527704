package dev.interlace.study.method;

import dev.interlace.server.network.Edge;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;

/** The mean time that some legs lose, by the edge on which they enter their zone. */
final class LegLosses {
    private final Map<Edge, DoubleSummaryStatistics> lostS = new HashMap<>();

    void add(Leg leg) {
        lostS.computeIfAbsent(leg.firstTrack().edge(), edge -> new DoubleSummaryStatistics())
                .accept(Math.max(0, leg.lostS()));
    }

    double meanS(Edge edge) {
        DoubleSummaryStatistics found = lostS.get(edge);
        return found == null ? 0 : found.getAverage();
    }
}
