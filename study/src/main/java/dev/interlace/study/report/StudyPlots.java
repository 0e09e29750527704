package dev.interlace.study.report;

import com.google.common.primitives.Doubles;
import dev.interlace.simulator.report.Axis;
import dev.interlace.simulator.report.Colour;
import dev.interlace.simulator.report.Plot;
import dev.interlace.study.method.JoinSize;
import dev.interlace.study.method.MethodRun;
import dev.interlace.study.method.OptimalityGap;
import dev.interlace.study.method.StudiedMethod;
import dev.interlace.study.method.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The plots of a study. A method has one colour in all of them. */
record StudyPlots(Study study) {
    private static final StudiedMethod BASELINE = StudiedMethod.PRINTED_BASELINE;
    private static final StudiedMethod SEARCH = StudiedMethod.PRINTED_PERSON_BY_PERSON;
    private static final Axis JOINS = Axis.count("Vehicles that have joined");
    private static final String EVALUATIONS = "Person-by-person evaluations";
    private static final String CANDIDATES = "Candidate routes";

    Plot combinations() {
        Plot plot = new Plot("Against all combinations", JOINS, Axis.exponents("Count at a join (log scale)"));
        effort(JoinSize::combinationsLog10).draw(plot, "Combinations", Colour.GREY);
        effort(effort -> Math.log10(effort.candidateRoutes())).draw(plot, CANDIDATES, Colour.ORANGE);
        effort(effort -> Math.log10(effort.evaluations())).draw(plot, EVALUATIONS, colour(SEARCH));
        return plot;
    }

    Plot evaluations() {
        Plot plot = new Plot("Against the number of candidate routes", JOINS, Axis.count("Count at a join"));
        effort(JoinSize::candidateRoutes).draw(plot, CANDIDATES, Colour.ORANGE);
        effort(JoinSize::evaluations).draw(plot, EVALUATIONS, colour(SEARCH));
        return plot;
    }

    Plot totals() {
        Plot plot = new Plot("Total travel time", JOINS, Axis.linear("Total travel time (s)"));
        Spread.of(study.settings(), totalS(BASELINE)).draw(plot, "Baseline", colour(BASELINE));
        Spread.of(study.settings(), totalS(SEARCH)).draw(plot, "Person-by-person", colour(SEARCH));
        return plot;
    }

    Plot savings() {
        Plot plot = new Plot("The difference, seed by seed", JOINS, Axis.linear("Travel time saved (s)"));
        Spread.Figure baseline = totalS(BASELINE);
        Spread.Figure search = totalS(SEARCH);
        Spread.of(study.settings(), (seed, join) -> baseline.at(seed, join) - search.at(seed, join))
                .draw(plot, "Baseline minus person-by-person", colour(SEARCH));
        return plot;
    }

    Plot gaps() {
        return new Plot(
                        "Gap to the optimum",
                        Axis.linear("Excess over the optimum's total travel time (%)"),
                        Axis.count("Instances"))
                .histogram("Person-by-person", colour(SEARCH), ofGaps(OptimalityGap::percent));
    }

    Plot delaysAgainstOptimum() {
        double[] optimumS = ofGaps(gap -> Math.max(0, gap.optimumS() - gap.freeFlowS()));
        double[] diagonalS = {0, Arrays.stream(optimumS).max().orElse(0)};
        return new Plot(
                        "Delay in each instance",
                        Axis.linear("Total delay at the optimum (s)"),
                        Axis.linear("Total delay, person-by-person (s)"))
                .dashedLine("Equal to the optimum", Colour.GREY, diagonalS, diagonalS)
                .points(
                        "One instance",
                        colour(SEARCH),
                        optimumS,
                        ofGaps(gap -> Math.max(0, gap.personByPersonS() - gap.freeFlowS())));
    }

    /** A bar for each method's mean, and a dot for each seed. */
    Plot byMethod(String title, Axis axis, ToDoubleFunction<MethodRun> figure) {
        List<StudiedMethod> methods = List.of(StudiedMethod.values());
        List<String> names = methods.stream()
                .map(method -> StudyFigures.name(method).replace(' ', '\n'))
                .toList();
        Plot plot = new Plot(title, Axis.categories("Method", names), axis);
        List<Double> xs = new ArrayList<>();
        List<Double> ys = new ArrayList<>();
        for (int x = 0; x < names.size(); x++) {
            StudiedMethod method = methods.get(x);
            plot.bars("", colour(method), new double[] {x}, 0.6, new double[] {
                new StudyFigures(study).mean(method, figure)
            });
            List<MethodRun> runs = study.runs(method);
            for (int i = 0; i < runs.size(); i++) {
                // Side by side, so that equal values can be told apart.
                xs.add(x + 0.4 * ((i + 0.5) / runs.size() - 0.5));
                ys.add(figure.applyAsDouble(runs.get(i)));
            }
        }
        return plot.points("One seed; the bar is the mean", Colour.GREY, Doubles.toArray(xs), Doubles.toArray(ys));
    }

    Plot delayTails() {
        Plot plot = new Plot(
                "How delay is shared out", Axis.linear("Delay (s)"), Axis.log("Trips delayed at least as long (%)"));
        for (StudiedMethod method : StudiedMethod.values()) {
            double[] delaysS = study.runs(method).stream()
                    .flatMap(run -> run.delaysS().stream())
                    .mapToDouble(delayS -> Math.max(0, delayS))
                    .sorted()
                    .toArray();
            double[] percents = IntStream.range(0, delaysS.length)
                    .mapToDouble(i -> 100.0 * (delaysS.length - i) / delaysS.length)
                    .toArray();
            plot.line(StudyFigures.name(method), colour(method), delaysS, percents);
        }
        return plot;
    }

    private Spread effort(ToDoubleFunction<JoinSize> figure) {
        List<MethodRun> runs = study.runs(SEARCH);
        return Spread.of(
                study.settings(),
                (seed, join) -> figure.applyAsDouble(
                        runs.get(seed).joins().get(join).effort().orElseThrow()));
    }

    private Spread.Figure totalS(StudiedMethod method) {
        List<MethodRun> runs = study.runs(method);
        return (seed, join) -> runs.get(seed).joins().get(join).totalTravelTimeS();
    }

    private double[] ofGaps(ToDoubleFunction<OptimalityGap> figure) {
        return study.gaps().stream().mapToDouble(figure).toArray();
    }

    private static Colour colour(StudiedMethod method) {
        return switch (method) {
            case PRINTED_BASELINE -> Colour.RED;
            case PRINTED_PERSON_BY_PERSON -> Colour.BLUE;
            case SERVED_CUBIC -> Colour.PURPLE;
            case SERVED_FULL_SPEED -> Colour.GREEN;
        };
    }
}
