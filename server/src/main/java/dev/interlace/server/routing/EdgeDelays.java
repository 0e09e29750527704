package dev.interlace.server.routing;

import dev.interlace.server.ground.Ground;
import dev.interlace.server.ground.Sweep;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.TimetableView;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** How much time vehicles lose on each edge: the data behind the paper's second and third candidate routes. */
final class EdgeDelays {
    /** The weight of the latest trip in an edge's statistics. */
    private static final double LEARNING_RATE = 0.1;

    /** The traffic of the moment is looked up again once it is this old. */
    private static final double FRESH_S = 1;

    /** What an edge on which a vehicle stands counts for. */
    private static final double MAX_DELAY_S = 600;

    private final Ground ground;
    private final TimetableView timetable;
    private final double[] usualDelayS;
    private final double[] presentDelayS;
    private final double[] lookedUpS;

    EdgeDelays(Network network, Ground ground, TimetableView timetable) {
        this.ground = ground;
        this.timetable = timetable;
        usualDelayS = new double[network.edges().size()];
        presentDelayS = new double[usualDelayS.length];
        lookedUpS = new double[usualDelayS.length];
        Arrays.fill(lookedUpS, Double.NEGATIVE_INFINITY);
    }

    /** Adds a driven plan to the statistics. */
    void learn(Plan plan) {
        Route route = plan.route();
        int first = 0;
        for (int i = 0; i < route.size(); i++) {
            if (i + 1 == route.size() || route.track(i + 1).startsEdge()) {
                int edge = route.track(i).edge().index();
                double lostS = Math.max(0, plan.lostS(route.startM(first), route.endM(i)));
                usualDelayS[edge] += LEARNING_RATE * (lostS - usualDelayS[edge]);
                first = i + 1;
            }
        }
    }

    /** A moving average over the trips that have finished. */
    double usualDelayS(Edge edge) {
        return usualDelayS[edge.index()];
    }

    /** The mean over the vehicles that are on the edge now. */
    double presentDelayS(Edge edge, double nowS) {
        if (nowS - lookedUpS[edge.index()] >= FRESH_S) {
            lookedUpS[edge.index()] = nowS;
            presentDelayS[edge.index()] = lookUp(edge, nowS);
        }
        return presentDelayS[edge.index()];
    }

    private double lookUp(Edge edge, double nowS) {
        DoubleSummaryStatistics lostS = new DoubleSummaryStatistics();
        for (Track track : edge.tracks()) {
            for (Sweep sweep : ground.sweepsOn(track)) {
                timetable.forEachPassage(
                        sweep,
                        nowS,
                        nowS,
                        passage -> lostS.accept(Math.min(MAX_DELAY_S, lostOnEdgeS(passage.plan(), passage.track()))));
            }
        }
        return Math.max(0, lostS.getAverage());
    }

    private static double lostOnEdgeS(Plan plan, int track) {
        Route route = plan.route();
        int first = track;
        while (!route.track(first).startsEdge()) {
            first--;
        }
        int last = track;
        while (last + 1 < route.size() && !route.track(last).endsEdge()) {
            last++;
        }
        return plan.lostS(route.startM(first), route.endM(last));
    }
}
