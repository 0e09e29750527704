package dev.interlace.cli;

import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import dev.interlace.server.app.CommandLines;
import dev.interlace.simulator.demand.Demand;
import dev.interlace.simulator.fleet.Excuse;
import dev.interlace.simulator.fleet.FinishedTrip;
import dev.interlace.simulator.fleet.PlanChanges;
import dev.interlace.simulator.fleet.Sample;
import dev.interlace.simulator.fleet.Summary;
import dev.interlace.simulator.output.RunOutput;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;

/** What a person sees of a run: progress, the first few of each kind of trouble, and the summary. */
final class ConsoleOutput implements RunOutput {
    private static final int NAMED_OF_EACH_KIND = 10;

    private final PrintWriter out;
    private final PrintWriter err;
    private final Progress progress;
    private final Multiset<String> troubles = LinkedHashMultiset.create();

    ConsoleOutput(CommandLine command, Demand demand) {
        this.out = command.getOut();
        this.err = command.getErr();
        demand.warnings().forEach(warning -> CommandLines.complain(err, warning));
        this.progress = new Progress(demand.trips().size() + demand.refusals().size());
    }

    @Override
    public void onStep(double timeS, List<Sample> samples) {
        progress.showOnRoad(samples.size());
    }

    @Override
    public void onCollision(double timeS, String tripId, String otherTripId) {
        trouble("collisions", "collision of " + tripId + " and " + otherTripId + " at " + timeS + " s");
    }

    /** Every one is named, however many there are. */
    @Override
    public void onUnavoidableCollision(double timeS, String tripId, String otherTripId, Excuse excuse) {
        progress.erase();
        CommandLines.complain(
                err,
                "unavoidable collision of " + tripId + " and " + otherTripId + " at " + timeS + " s: "
                        + excuse.inWords());
    }

    @Override
    public void onTowed(String tripId) {
        progress.step();
    }

    @Override
    public void onFinished(FinishedTrip trip) {
        progress.step();
    }

    @Override
    public void onRefused(String tripId, String cause) {
        progress.step();
        trouble("refused trips", "trip " + tripId + " refused: " + cause);
    }

    @Override
    public void onUnfinished(String tripId, String cause) {
        progress.step();
        trouble("unfinished trips", "trip " + tripId + " did not finish: " + cause);
    }

    @Override
    public void onProblem(String tripId, String detail) {
        trouble("problems", "trip " + tripId + ": " + detail);
    }

    @Override
    public void finish(Summary summary, Duration wallTime) {
        close();
        troubles.forEachEntry((kind, count) -> {
            if (count > NAMED_OF_EACH_KIND) {
                CommandLines.complain(err, "and " + (count - NAMED_OF_EACH_KIND) + " more " + kind);
            }
        });
        String towed = summary.towed() == 0 ? "" : ", " + summary.towed() + " towed";
        String unfinished = summary.unfinished() == 0 ? "" : ", " + summary.unfinished() + " unfinished";
        line(
                "Trips",
                summary.finished() + " of " + summary.trips() + " finished, " + summary.refused() + " refused" + towed
                        + unfinished);
        line("Collisions", summary.collisions() + ", with up to " + summary.peakVehicles() + " vehicles on the road");
        if (summary.stopOrders() + summary.unavoidableCollisions() > 0) {
            line(
                    "Incidents",
                    summary.stopOrders() + " orders to stop, " + summary.unavoidableCollisions()
                            + " unavoidable collisions");
        }
        if (summary.limitStops() > 0) {
            line("Limits", "vehicles had to stop for theirs " + summary.limitStops() + " times");
        }
        if (summary.worstAlongM() + summary.worstAcrossM() > 0) {
            line(
                    "Tracking",
                    String.format(
                            Locale.ROOT,
                            "%.2f m along and %.2f m across at worst",
                            summary.worstAlongM(),
                            summary.worstAcrossM()));
        }
        if (summary.finished() > 0) {
            line("Trip time", tenths(summary.meanTripS()) + " s mean");
            line("Delay", tenths(summary.meanDelayS()) + " s mean, " + tenths(summary.p99DelayS()) + " s p99");
            PlanChanges changes = summary.changes();
            line(
                    "New plans",
                    changes.ofTrajectory() + " on the road, " + changes.ofRoute() + " with a new route, "
                            + changes.ofEdges() + " of those over other edges");
            if (summary.cubicLegs() + summary.fallbackLegs() > 0) {
                line(
                        "Legs",
                        summary.cubicLegs() + " cubic, " + summary.fallbackLegs() + " fell back on the other shape");
            }
            line("Joins", tenths(summary.joinP50Ms()) + " ms median, " + tenths(summary.joinP99Ms()) + " ms p99");
        }
        line("Wall time", tenths(wallTime.toMillis() / 1000.0) + " s");
        out.flush();
    }

    void close() {
        progress.close();
    }

    private void trouble(String kind, String message) {
        if (troubles.add(kind, 1) < NAMED_OF_EACH_KIND) {
            progress.erase();
            CommandLines.complain(err, message);
        }
    }

    private void line(String label, String text) {
        out.printf("%-12s%s%n", label, text);
    }

    private static String tenths(double value) {
        return String.format(Locale.ROOT, "%.1f", value);
    }
}
