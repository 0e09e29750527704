package dev.interlace.study.report;

import dev.interlace.simulator.report.Colour;
import dev.interlace.simulator.report.Plot;
import dev.interlace.study.method.StudySettings;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A figure at each join: its mean over the seeds, and its lowest and highest value. */
record Spread(List<DoubleSummaryStatistics> byJoin) {
    /** The figure for one seed and one join, both counted from 0. */
    interface Figure {
        double at(int seed, int join);
    }

    static Spread of(StudySettings settings, Figure figure) {
        List<DoubleSummaryStatistics> byJoin = IntStream.range(0, settings.trips())
                .mapToObj(join -> IntStream.range(0, settings.seeds())
                        .mapToDouble(seed -> figure.at(seed, join))
                        .summaryStatistics())
                .toList();
        return new Spread(byJoin);
    }

    void draw(Plot plot, String name, Colour colour) {
        double[] joins =
                IntStream.rangeClosed(1, byJoin.size()).asDoubleStream().toArray();
        plot.band("", colour, joins, each(DoubleSummaryStatistics::getMin), each(DoubleSummaryStatistics::getMax))
                .line(name, colour, joins, each(DoubleSummaryStatistics::getAverage));
    }

    private double[] each(ToDoubleFunction<DoubleSummaryStatistics> statistic) {
        return byJoin.stream().mapToDouble(statistic).toArray();
    }
}
