package dev.interlace.study.report;

import static dev.interlace.study.report.StudyFigures.text;

import dev.interlace.server.maps.Grid;
import dev.interlace.simulator.report.Axis;
import dev.interlace.simulator.report.Page;
import dev.interlace.study.method.GapInstances;
import dev.interlace.study.method.JoinSize;
import dev.interlace.study.method.MethodRun;
import dev.interlace.study.method.OptimalityGap;
import dev.interlace.study.method.StudiedMethod;
import dev.interlace.study.method.Study;
import java.util.ArrayList;
import java.util.List;

/** The study as one page. Its words say what was measured and how; every result in it is computed. */
public final class StudyReport {
    private static final StudiedMethod SEARCH = StudiedMethod.PRINTED_PERSON_BY_PERSON;

    private final Study study;
    private final StudyFigures figures;
    private final StudyPlots plots;
    private final Page page = new Page("Person-by-person re-routing, measured");

    private StudyReport(Study study) {
        this.study = study;
        this.figures = new StudyFigures(study);
        this.plots = new StudyPlots(study);
    }

    public static String html(Study study) {
        StudyReport report = new StudyReport(study);
        report.addHeadlines();
        report.addPapersResults();
        if (!study.gaps().isEmpty()) {
            report.addGap();
        }
        report.addMethods();
        return report.page.heading("All figures").table(StudyTable.of(study)).html();
    }

    private void addHeadlines() {
        page.paragraph("Interlace's run of the experiment in Bang and Malikopoulos, “Re-Routing Strategy of Connected"
                + " and Automated Vehicles Considering Coordination at Intersections”. The paper gives no distances,"
                + " speeds or arrival rate, so only the shape of its results can be compared.");
        page.paragraph(StudyTable.caption(study.settings())
                + text(" Blocks of %.0f m, limit %.0f km/h.", Grid.BLOCK_M, 3.6 * Grid.SPEED_LIMIT_MPS));
        List<Page.Tile> tiles = new ArrayList<>();
        tiles.add(new Page.Tile(
                text("%.0f", figures.most(JoinSize::evaluations)),
                "evaluations at most for a join, against up to " + figures.mostCombinations() + " combinations"));
        tiles.add(new Page.Tile(
                text("%.1f%%", figures.savedPercent(SEARCH)),
                "of the baseline's total travel time saved by person-by-person"));
        if (!study.gaps().isEmpty()) {
            tiles.add(new Page.Tile(
                    text("%.2f%%", figures.meanGap(OptimalityGap::percent)),
                    "mean gap to the system optimum in " + study.gaps().size() + " small, congested fleets"));
        }
        tiles.add(new Page.Tile(
                String.valueOf(study.servedUnsafePairs()),
                "unsafe pairs as served, against " + figures.sum(SEARCH, MethodRun::unsafePairs) + " as printed"));
        page.tiles(tiles);
    }

    private void addPapersResults() {
        page.heading("1. Work for each join")
                .paragraph("An evaluation is one run of Algorithm 3. The system optimum needs one for every combination"
                        + " of routes, while person-by-person tries the candidates of delayed vehicles only. The paper"
                        + " reports 68 against 2.98e25. Lines are means over the seeds (geometric on a log scale), and"
                        + " bands run from the lowest seed to the highest.")
                .plots(plots.combinations(), plots.evaluations());
        page.heading("2. Travel time as vehicles join")
                .paragraph("The total of all trips so far, as predicted after each join. The baseline keeps the route"
                        + " that was fastest at departure, under the same coordination. Both are run as printed.")
                .plots(plots.totals(), plots.savings());
    }

    private void addGap() {
        page.heading("3. Distance from the system optimum")
                .paragraph(text(
                        "The paper leaves this open. Each instance is the last join of %d trips that leave at %.0f a"
                                + " second on a %d x %d grid and lose at least %.1f s each on average under"
                                + " the baseline."
                                + " Both searches have the same candidates and the same prediction. Person-by-person"
                                + " found the optimum in %d of %d, with %.1f evaluations on average against %.0f."
                                + " The gap is %.1f%% of its delay.",
                        study.settings().instanceTrips(),
                        GapInstances.RATE_PER_S,
                        GapInstances.GRID.columns(),
                        GapInstances.GRID.rows(),
                        GapInstances.MIN_MEAN_DELAY_S,
                        figures.optimalInstances(),
                        study.gaps().size(),
                        figures.meanGap(OptimalityGap::evaluations),
                        figures.meanGap(OptimalityGap::combinations),
                        figures.avoidableDelayPercent()))
                .plots(plots.gaps(), plots.delaysAgainstOptimum());
    }

    private void addMethods() {
        page.heading((study.gaps().isEmpty() ? 3 : 4) + ". As printed and as served, on the same trips")
                .paragraph("The printed method checks safety inside each zone only, and drives on where Problem 2 has"
                        + " no solution, so its delay and energy are those of trips that could not all be driven."
                        + " The served one keeps one rule along the whole route, and falls back on a hold where no"
                        + " cubic is safe. Unsafe pairs are counted by a check that neither planner has a part in.")
                .plots(
                        plots.byMethod("Delay", Axis.linear("Mean delay per trip (s)"), StudyFigures::meanDelayS),
                        plots.delayTails(),
                        plots.byMethod(
                                "Pairs that break the spacing rule",
                                Axis.count("Pairs of vehicles per seed"),
                                MethodRun::unsafePairs),
                        plots.byMethod(
                                "Legs with no safe cubic (full-speed seeks none)",
                                Axis.linear("Share of legs (%)"),
                                StudyReport::unsolvedPercent),
                        plots.byMethod(
                                "Energy: half the integral of acceleration squared",
                                Axis.linear("Mean per trip (m²/s³)"),
                                MethodRun::meanEnergyM2ps3),
                        plots.byMethod(
                                "Time per join, with its re-routing",
                                Axis.log("Mean wall time (ms, log scale)"),
                                StudyFigures::meanJoinMs));
    }

    /** NaN, which is not drawn, for a method that seeks no cubics. */
    private static double unsolvedPercent(MethodRun run) {
        return 100.0 * run.legs().unsolved() / run.legs().cubicsSought();
    }
}
