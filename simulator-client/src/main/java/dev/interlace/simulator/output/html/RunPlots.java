package dev.interlace.simulator.output.html;

import dev.interlace.simulator.report.Axis;
import dev.interlace.simulator.report.Colour;
import dev.interlace.simulator.report.Plot;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The plots of a run's report. */
final class RunPlots {
    private static final int TAIL_POINTS = 200;
    private static final double MINUTES_FROM_S = 600;
    private static final double HOURS_FROM_S = 6 * 3600;

    private final RunHistory history;
    private final Axis time;
    private final double unitS;
    private final double[] times;

    RunPlots(RunHistory history) {
        this.history = history;
        boolean hours = history.durationS() > HOURS_FROM_S;
        boolean minutes = history.durationS() > MINUTES_FROM_S;
        time = Axis.linear("Time since the first trip was due (" + (hours ? "h" : minutes ? "min" : "s") + ")");
        unitS = hours ? 3600 : minutes ? 60 : 1;
        times = history.middles(unitS);
    }

    static Plot delays(double[] delaysS) {
        return new Plot("Distribution of delay", Axis.linear("Delay (s)"), Axis.count("Trips"))
                .histogram("", Colour.BLUE, delaysS);
    }

    /** The few long delays are too few to see in the histogram. Ranks are spaced evenly on the log axis. */
    static Plot tail(double[] sortedDelaysS) {
        int trips = sortedDelaysS.length;
        int[] ranks = IntStream.rangeClosed(0, TAIL_POINTS)
                .map(i -> (int) Math.round(Math.pow(trips, (double) i / TAIL_POINTS)))
                .distinct()
                .toArray();
        return new Plot("The longest delays", Axis.linear("Delay (s)"), Axis.log("Trips with at least that delay (%)"))
                .line(
                        "",
                        Colour.BLUE,
                        Arrays.stream(ranks)
                                .mapToDouble(rank -> sortedDelaysS[trips - rank])
                                .toArray(),
                        Arrays.stream(ranks)
                                .mapToDouble(rank -> 100.0 * rank / trips)
                                .toArray());
    }

    Plot vehicles() {
        return new Plot("Vehicles", time, Axis.count("Vehicles"))
                .band("", Colour.BLUE, times, new double[times.length], history.meanOnRoad())
                .line("on the road", Colour.BLUE, times, history.meanOnRoad())
                .line("waiting at the origin", Colour.ORANGE, times, history.meanWaiting());
    }

    Plot delayByDeparture() {
        return new Plot("Delay by when trips were due", time, Axis.linear("Mean delay (s)"))
                .spanning(span())
                .points("", Colour.BLUE, times, history.meanDelayS());
    }

    Plot joins() {
        return new Plot("Join latency", time, Axis.log("Real time to the first plan (ms)"))
                .spanning(span())
                .points("slowest", Colour.RED, times, history.joinMs(100))
                .line("median", Colour.BLUE, times, history.joinMs(50));
    }

    Plot joinsPerSecond() {
        return new Plot("Load on the server", time, Axis.linear("Joins a second"))
                .bars("", Colour.BLUE, times, history.periodS() / unitS, history.joinsPerS());
    }

    /** Joins end before the run does, and plots of one run should line up. */
    private double span() {
        return times.length == 0 ? 0 : times[times.length - 1];
    }
}
