package dev.interlace.simulator.output.html;

import static dev.interlace.simulator.output.html.FigureFormat.count;
import static dev.interlace.simulator.output.html.FigureFormat.duration;
import static dev.interlace.simulator.output.html.FigureFormat.tenths;

import com.google.common.math.Quantiles;
import dev.interlace.simulator.fleet.Summary;
import dev.interlace.simulator.report.Page;
import dev.interlace.simulator.report.RoundNumbers;
import dev.interlace.simulator.report.Table;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** The sections of a run's report. One that has nothing to show is left out. */
final class RunPage {
    private static final int WORST_ROADS = 10;
    private static final double NOTICEABLE_S = 0.05;

    private final Summary summary;
    private final Page page = new Page("Interlace run");

    RunPage(String commandLine, Summary summary) {
        this.summary = summary;
        page.code(commandLine)
                .tiles(List.of(
                        new Page.Tile(
                                count(summary.finished()),
                                "of " + count(summary.trips()) + " trips finished, with up to "
                                        + count(summary.peakVehicles()) + " on the road"),
                        new Page.Tile(count(summary.collisions()), collisions()),
                        new Page.Tile(
                                tenths(summary.meanDelayS()) + " s",
                                "mean delay, in a mean trip of " + tenths(summary.meanTripS()) + " s"),
                        new Page.Tile(tenths(summary.joinP99Ms()) + " ms", "join latency at the 99th percentile")));
    }

    private String collisions() {
        int unavoidable = summary.unavoidableCollisions();
        return (summary.collisions() == 1 ? "collision" : "collisions")
                + (unavoidable == 0 ? "" : ", besides " + count(unavoidable) + " unavoidable");
    }

    RunPage troubles(List<String> named, int others) {
        if (!named.isEmpty()) {
            page.heading("What went wrong").list(named);
        }
        if (others > 0) {
            page.paragraph("And " + count(others) + " more.");
        }
        return this;
    }

    RunPage losses(EdgeLosses losses) {
        List<EdgeDelayProfile> driven = losses.driven();
        if (driven.isEmpty()) {
            return this;
        }
        List<EdgeDelayProfile> worst = driven.stream()
                .limit(WORST_ROADS)
                .filter(road -> road.totalS() >= NOTICEABLE_S)
                .toList();
        double onRoadS =
                driven.stream().mapToDouble(EdgeDelayProfile::lostOnRoadS).sum();
        double waitedS = driven.stream().mapToDouble(EdgeDelayProfile::waitedS).sum();
        page.heading("Where time was lost")
                .paragraph("Finished trips lost " + duration(onRoadS) + " on the road and " + duration(waitedS)
                        + " waiting at their origins. A trip’s delay is put where it drove more slowly than it could"
                        + " have, and a detour’s all along its route.")
                .map(LossMap.of(losses, worst));
        if (!worst.isEmpty()) {
            page.table(worstRoads(worst, onRoadS + waitedS));
        }
        return this;
    }

    private static Table worstRoads(List<EdgeDelayProfile> worst, double totalS) {
        return new Table(
                List.of("Edge", "Trips", "On the road (s)", "At the origin (s)", "For each trip (s)", "Share (%)"),
                IntStream.range(0, worst.size())
                        .mapToObj(i -> List.of(
                                (i + 1) + ".  " + worst.get(i).edge().getId(),
                                count(worst.get(i).trips()),
                                tenths(worst.get(i).lostOnRoadS()),
                                tenths(worst.get(i).waitedS()),
                                tenths(worst.get(i).totalS() / worst.get(i).trips()),
                                tenths(100 * worst.get(i).totalS() / totalS)))
                        .toList());
    }

    RunPage delays(double[] sortedS) {
        if (sortedS.length > 0) {
            page.heading("Delay")
                    .paragraph("Delay is a trip’s time, from when it asked to leave, less its time on empty roads. The"
                            + " median was " + tenths(Quantiles.median().compute(sortedS)) + " s, the 99th percentile "
                            + tenths(summary.p99DelayS()) + " s and the longest " + tenths(sortedS[sortedS.length - 1])
                            + " s.")
                    .plots(RunPlots.delays(sortedS), RunPlots.tail(sortedS));
        }
        return this;
    }

    RunPage history(RunHistory history) {
        if (history.durationS() > 0) {
            RunPlots plots = new RunPlots(history);
            String start = history.startS() == 0
                    ? ""
                    : "The plots start at " + RoundNumbers.text(history.startS()) + " s on the demand’s clock. ";
            page.heading("Over time")
                    .paragraph("Each point stands for " + RoundNumbers.text(history.periodS()) + " s. " + start
                            + "Waits and delays are those of finished trips."
                            + " Join latency is real time, from when a trip was due.")
                    .plots(plots.vehicles(), plots.joins(), plots.delayByDeparture(), plots.joinsPerSecond());
        }
        return this;
    }

    RunPage figures(Duration wallTime) {
        page.heading("Other figures")
                .table(new Table(
                        List.of("Figure", "Value"),
                        List.of(
                                List.of("Trips refused", count(summary.refused())),
                                List.of("Trips towed", count(summary.towed())),
                                List.of("Trips unfinished", count(summary.unfinished())),
                                List.of(
                                        "New plans taken on the road",
                                        count(summary.changes().ofTrajectory())),
                                List.of(
                                        "  over other lanes or edges",
                                        count(summary.changes().ofRoute())),
                                List.of(
                                        "  over other edges",
                                        count(summary.changes().ofEdges())),
                                List.of("Orders to stop", count(summary.stopOrders())),
                                List.of("Reconnects", count(summary.reconnects())),
                                List.of("Mean energy (m²/s³)", tenths(summary.meanEnergyM2ps3())),
                                List.of("Median join latency (ms)", tenths(summary.joinP50Ms())),
                                List.of("Clock round trip, 99th percentile (ms)", tenths(summary.pingP99Ms())),
                                List.of("Wall time (s)", tenths(wallTime.toMillis() / 1000.0)))));
        return this;
    }

    String html() {
        return page.html();
    }
}
