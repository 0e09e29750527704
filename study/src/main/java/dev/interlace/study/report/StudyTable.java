package dev.interlace.study.report;

import static dev.interlace.study.report.StudyFigures.text;

import dev.interlace.simulator.report.Table;
import dev.interlace.study.method.JoinSize;
import dev.interlace.study.method.MethodRun;
import dev.interlace.study.method.OptimalityGap;
import dev.interlace.study.method.StudiedMethod;
import dev.interlace.study.method.Study;
import dev.interlace.study.method.StudySettings;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** Every figure of a study in one table, with a column for each method. */
public final class StudyTable {
    private static final StudiedMethod SEARCH = StudiedMethod.PRINTED_PERSON_BY_PERSON;

    private final StudyFigures figures;
    private final List<List<String>> rows = new ArrayList<>();

    private StudyTable(Study study) {
        this.figures = new StudyFigures(study);
    }

    public static Table of(Study study) {
        StudyTable table = new StudyTable(study);
        table.addTravel();
        table.addSafety();
        table.addEffort();
        if (!study.gaps().isEmpty()) {
            table.addGap();
        }
        return new Table(cells("Figure", StudyFigures::name), table.rows);
    }

    /** The setting, in a sentence. */
    public static String caption(StudySettings settings) {
        return text(
                "%d x %d grid, %d random trips at %s a second, M = %d, %s.",
                settings.grid().columns(),
                settings.grid().rows(),
                settings.trips(),
                BigDecimal.valueOf(settings.ratePerS()).stripTrailingZeros().toPlainString(),
                settings.candidates(),
                settings.seeds() == 1
                        ? "seed " + settings.firstSeed()
                        : "seeds " + settings.firstSeed() + " to " + (settings.firstSeed() + settings.seeds() - 1));
    }

    private void addTravel() {
        add("Total travel time, mean (s)", method -> text("%.0f", figures.totalS(method)));
        addAgainstBaseline("Saved on the baseline (%)", method -> text("%.1f", figures.savedPercent(method)));
        addAgainstBaseline(
                "Seeds that beat the baseline",
                method -> figures.seedsBeatingBaseline(method) + " of "
                        + figures.study().settings().seeds());
        addMean("Delay per trip (s)", StudyFigures::meanDelayS);
        addMean("Energy per trip (m^2/s^3)", MethodRun::meanEnergyM2ps3);
    }

    private void addSafety() {
        add("Legs with no safe cubic, all seeds", this::unsolved);
        add(
                "  of them at an origin",
                method -> method.isServed() ? "" : sum(method, run -> run.legs().unsolvedAtOrigin()));
        add("Unsafe pairs, all seeds", method -> sum(method, MethodRun::unsafePairs));
        add("  of them colliding", method -> sum(method, MethodRun::collidingPairs));
    }

    private void addEffort() {
        addMean("Time per join, mean (ms)", StudyFigures::meanJoinMs);
        addForSearch("Most evaluations at a join", text("%.0f", figures.most(JoinSize::evaluations)));
        addForSearch("Most candidate routes", text("%.0f", figures.most(JoinSize::candidateRoutes)));
        addForSearch("Most combinations", figures.mostCombinations());
    }

    private void addGap() {
        addForSearch(
                "Small fleets solved optimally",
                figures.optimalInstances() + " of " + figures.study().gaps().size());
        addForSearch("Gap to the optimum, mean (%)", text("%.2f", figures.meanGap(OptimalityGap::percent)));
        addForSearch("Gap to the optimum, worst (%)", text("%.2f", figures.worstGapPercent()));
        addForSearch("Gap as a share of delay (%)", text("%.1f", figures.avoidableDelayPercent()));
    }

    private String unsolved(StudiedMethod method) {
        int sought = figures.sum(method, run -> run.legs().cubicsSought());
        return sought == 0 ? "" : sum(method, run -> run.legs().unsolved()) + " of " + sought;
    }

    private String sum(StudiedMethod method, ToIntFunction<MethodRun> figure) {
        return String.valueOf(figures.sum(method, figure));
    }

    private void addMean(String label, ToDoubleFunction<MethodRun> figure) {
        // Rounding can leave a delay just below zero, which would print as -0.00.
        add(label, method -> text("%.2f", Math.max(0, figures.mean(method, figure))));
    }

    private void addAgainstBaseline(String label, Function<StudiedMethod, String> cell) {
        add(label, method -> method == StudiedMethod.PRINTED_BASELINE ? "" : cell.apply(method));
    }

    private void addForSearch(String label, String value) {
        add(label, method -> method == SEARCH ? value : "");
    }

    private void add(String label, Function<StudiedMethod, String> cell) {
        rows.add(cells(label, cell));
    }

    private static List<String> cells(String label, Function<StudiedMethod, String> cell) {
        return Stream.concat(
                        Stream.of(label), Arrays.stream(StudiedMethod.values()).map(cell))
                .toList();
    }
}
