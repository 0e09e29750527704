package dev.interlace.cli.bench;

import dev.interlace.server.routing.Change;
import dev.interlace.server.routing.RoutedTrip;
import dev.interlace.study.method.GridRoutes;
import dev.interlace.study.method.PredictedTrip;
import dev.interlace.study.method.Prediction;
import dev.interlace.study.method.Predictor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** What it costs to learn the total travel time with one more vehicle on one route, among 1,000 on the road. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class TrialBenchmark {
    private final List<RoutedTrip> newcomers = new ArrayList<>();
    private BusyGrid grid;
    private Predictor predictor;
    private List<PredictedTrip> fleet;
    private int turn;

    static void compare() throws Exception {
        Map<String, Double> us = new HashMap<>();
        var options = new OptionsBuilder()
                .include("TrialBenchmark")
                .verbosity(VerboseMode.SILENT)
                .build();
        for (RunResult run : new Runner(options).run()) {
            var result = run.getPrimaryResult();
            us.put(result.getLabel(), result.getScore());
            System.out.printf("%s: %.0f +- %.0f us%n", result.getLabel(), result.getScore(), result.getScoreError());
        }
        System.out.printf(
                "as printed takes %.0f times a trial, and %.0f times all the trials of a join%n",
                us.get("asPrinted") / us.get("trial"), us.get("asPrinted") / us.get("join"));
    }

    /** Both methods get the same trips, at the same instant of them. */
    @Setup
    public void fill() {
        grid = new BusyGrid(16, 1000);
        GridRoutes routes = new GridRoutes(grid.network);
        predictor = new Predictor(grid.network);
        List<PredictedTrip> atOrigins = grid.trips.stream()
                .map(trip -> routes.atOrigin(trip.itinerary()))
                .toList();
        fleet = new ArrayList<>();
        predictor.predict(atOrigins).journeys().forEach(journey -> fleet.add(journey.asOf(grid.nowS)));
        fleet.add(routes.atOrigin(grid.nextItinerary()));
        for (int i = 0; i < 200; i++) {
            newcomers.add(grid.router.register(grid.nextItinerary()).orElseThrow());
        }
    }

    @Benchmark
    public Prediction asPrinted() {
        return predictor.predict(fleet);
    }

    @Benchmark
    public Change trial() {
        return grid.router.trialInEntryOrder(newcomers.get(turn++ % newcomers.size()), grid.nowS);
    }

    @Benchmark
    public Change join() {
        return grid.router.admit(newcomers.get(turn++ % newcomers.size()), grid.nowS, grid.nowS, true);
    }
}
