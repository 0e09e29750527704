package dev.interlace.study.report;

import com.google.errorprone.annotations.FormatMethod;
import dev.interlace.study.method.JoinSize;
import dev.interlace.study.method.MethodRun;
import dev.interlace.study.method.OptimalityGap;
import dev.interlace.study.method.StudiedMethod;
import dev.interlace.study.method.Study;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** The figures that the table, the summary and the report share. A mean of nothing is NaN. */
record StudyFigures(Study study) {
    private static final double ROUNDING_S = 1e-3;

    double mean(StudiedMethod method, ToDoubleFunction<MethodRun> figure) {
        return study.runs(method).stream().mapToDouble(figure).average().orElse(Double.NaN);
    }

    int sum(StudiedMethod method, ToIntFunction<MethodRun> figure) {
        return study.runs(method).stream().mapToInt(figure).sum();
    }

    double totalS(StudiedMethod method) {
        return mean(method, MethodRun::totalTravelTimeS);
    }

    /** Against the printed baseline's total travel time. */
    double savedPercent(StudiedMethod method) {
        return 100 * (1 - totalS(method) / totalS(StudiedMethod.PRINTED_BASELINE));
    }

    int seedsBeatingBaseline(StudiedMethod method) {
        List<MethodRun> baseline = study.runs(StudiedMethod.PRINTED_BASELINE);
        List<MethodRun> runs = study.runs(method);
        return (int) IntStream.range(0, runs.size())
                .filter(i -> runs.get(i).totalTravelTimeS() < baseline.get(i).totalTravelTimeS() - ROUNDING_S)
                .count();
    }

    /** Over all joins of person-by-person as printed. */
    double most(ToDoubleFunction<JoinSize> figure) {
        return study.runs(StudiedMethod.PRINTED_PERSON_BY_PERSON).stream()
                .flatMap(run -> run.joins().stream())
                .flatMap(join -> join.effort().stream())
                .mapToDouble(figure)
                .max()
                .orElseThrow();
    }

    /** The most combinations at any join, which may be too many for a double. */
    String mostCombinations() {
        double log10 = most(JoinSize::combinationsLog10);
        return log10 < 6 ? text("%.0f", Math.pow(10, log10)) : text("%.1fe%d", Math.pow(10, log10 % 1), (int) log10);
    }

    double meanGap(ToDoubleFunction<OptimalityGap> figure) {
        return study.gaps().stream().mapToDouble(figure).average().orElse(Double.NaN);
    }

    double worstGapPercent() {
        return study.gaps().stream().mapToDouble(OptimalityGap::percent).max().orElse(Double.NaN);
    }

    /** The gap as a share of the delay that person-by-person leaves, which free-flow time does not dilute. */
    double avoidableDelayPercent() {
        return 100 * meanGap(OptimalityGap::excessS) / meanGap(gap -> gap.personByPersonS() - gap.freeFlowS());
    }

    long optimalInstances() {
        return study.gaps().stream().filter(OptimalityGap::isOptimal).count();
    }

    static double meanDelayS(MethodRun run) {
        return run.delaysS().stream().mapToDouble(delayS -> delayS).average().orElseThrow();
    }

    static double meanJoinMs(MethodRun run) {
        return run.joins().stream()
                .mapToDouble(MethodRun.Join::wallMs)
                .average()
                .orElseThrow();
    }

    @FormatMethod
    static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    static String name(StudiedMethod method) {
        return switch (method) {
            case PRINTED_BASELINE -> "Printed baseline";
            case PRINTED_PERSON_BY_PERSON -> "Printed person-by-person";
            case SERVED_CUBIC -> "Served cubic";
            case SERVED_FULL_SPEED -> "Served full-speed";
        };
    }
}
