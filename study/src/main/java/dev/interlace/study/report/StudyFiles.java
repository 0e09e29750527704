package dev.interlace.study.report;

import static dev.interlace.simulator.output.SummaryOutput.rounded;
import static dev.interlace.study.report.StudyFigures.text;
import static java.util.Objects.requireNonNull;

import com.google.common.base.CaseFormat;
import com.google.common.collect.Lists;
import com.google.gson.JsonObject;
import dev.interlace.simulator.output.CsvText;
import dev.interlace.simulator.output.SummaryOutput;
import dev.interlace.study.method.JoinSize;
import dev.interlace.study.method.MethodRun;
import dev.interlace.study.method.OptimalityGap;
import dev.interlace.study.method.StudiedMethod;
import dev.interlace.study.method.Study;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A study for programs to read: the summary as JSON, and every join and every small fleet as CSV. */
public final class StudyFiles {
    private StudyFiles() {}

    public static String summary(Study study, Duration wallTime) {
        StudyFigures figures = new StudyFigures(study);
        JsonObject json = new JsonObject();
        json.addProperty("baseline_total_s", rounded(figures.totalS(StudiedMethod.PRINTED_BASELINE)));
        json.addProperty("person_by_person_total_s", rounded(figures.totalS(StudiedMethod.PRINTED_PERSON_BY_PERSON)));
        json.addProperty("served_cubic_total_s", rounded(figures.totalS(StudiedMethod.SERVED_CUBIC)));
        json.addProperty("served_full_speed_total_s", rounded(figures.totalS(StudiedMethod.SERVED_FULL_SPEED)));
        json.addProperty("max_evaluations", (int) figures.most(JoinSize::evaluations));
        json.addProperty("max_combinations_log10", rounded(figures.most(JoinSize::combinationsLog10)));
        json.addProperty(
                "as_printed_unsolved_legs",
                figures.sum(
                        StudiedMethod.PRINTED_PERSON_BY_PERSON,
                        run -> run.legs().unsolved()));
        json.addProperty(
                "as_printed_unsafe_pairs", figures.sum(StudiedMethod.PRINTED_PERSON_BY_PERSON, MethodRun::unsafePairs));
        json.addProperty("served_unsafe_pairs", study.servedUnsafePairs());
        json.addProperty("exhaustive_instances", study.gaps().size());
        json.addProperty("exhaustive_mean_gap_percent", rounded(figures.meanGap(OptimalityGap::percent)));
        json.addProperty("exhaustive_max_gap_percent", rounded(figures.worstGapPercent()));
        json.addProperty("wall_s", wallTime.toMillis() / 1000.0);
        return SummaryOutput.text(json);
    }

    public static String joinsCsv(Study study) {
        List<List<String>> rows = new ArrayList<>();
        for (MethodRun run : study.runs()) {
            for (int i = 0; i < run.joins().size(); i++) {
                MethodRun.Join join = run.joins().get(i);
                rows.add(List.of(
                        String.valueOf(run.seed()),
                        CaseFormat.UPPER_UNDERSCORE.to(
                                CaseFormat.LOWER_HYPHEN, run.method().name()),
                        String.valueOf(i + 1),
                        decimal(join.timeS()),
                        decimal(run.delaysS().get(i)),
                        decimal(join.totalTravelTimeS()),
                        cell(join, JoinSize::vehicles),
                        cell(join, JoinSize::candidateRoutes),
                        cell(join, effort -> decimal(effort.combinationsLog10())),
                        cell(join, JoinSize::evaluations),
                        decimal(join.wallMs())));
            }
        }
        return csv(
                "seed method join depart_s delay_s total_travel_s vehicles candidate_routes combinations_log10"
                        + " evaluations join_ms",
                rows);
    }

    public static String gapsCsv(Study study) {
        return csv(
                "combinations evaluations free_flow_s person_by_person_s optimum_s gap_percent",
                Lists.transform(
                        study.gaps(),
                        gap -> List.of(
                                String.valueOf(gap.combinations()),
                                String.valueOf(gap.evaluations()),
                                decimal(gap.freeFlowS()),
                                decimal(gap.personByPersonS()),
                                decimal(gap.optimumS()),
                                decimal(gap.percent()))));
    }

    private static String cell(MethodRun.Join join, Function<JoinSize, Object> figure) {
        return join.effort().map(figure).map(String::valueOf).orElse("");
    }

    private static String decimal(double value) {
        // Rounded first, or a delay just below zero would print as -0.000.
        return text("%.3f", requireNonNull(rounded(value)));
    }

    private static String csv(String columns, List<List<String>> rows) {
        return CsvText.of(List.of(columns.split(" ", -1)), rows);
    }
}
