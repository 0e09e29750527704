package dev.interlace.simulator.output.html;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.interlace.simulator.demand.Demand;
import dev.interlace.simulator.fleet.Excuse;
import dev.interlace.simulator.fleet.FinishedTrip;
import dev.interlace.simulator.fleet.Sample;
import dev.interlace.simulator.fleet.Summary;
import dev.interlace.simulator.output.OutputFile;
import dev.interlace.simulator.output.RunOutput;
import dev.interlace.v1.Edge;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** Gathers what the report shows as a run goes on, and writes it at the end. */
public final class ReportOutput implements RunOutput {
    private static final int NAMED_OF_EACH_KIND = 5;

    private final OutputFile file;
    private final String commandLine;
    private final DoubleStream.Builder delaysS = DoubleStream.builder();
    private final Multiset<String> troubleCounts = HashMultiset.create();
    private final List<String> troubles = new ArrayList<>();
    private RunHistory history = new RunHistory(0);
    private EdgeLosses losses = new EdgeLosses(List.of());

    /** The command line is shown at the top, to say which run it was. */
    public ReportOutput(OutputFile file, String commandLine) {
        this.file = file;
        this.commandLine = commandLine;
    }

    @Override
    public void start(List<Edge> edges, Demand demand) {
        history = new RunHistory(
                demand.trips().isEmpty() ? 0 : Math.floor(demand.trips().get(0).departS()));
        losses = new EdgeLosses(edges);
    }

    @Override
    public void onJoined(double timeS, double latencyMs) {
        history.addJoin(timeS, latencyMs);
    }

    @Override
    public void onStep(double timeS, List<Sample> samples) {
        history.addStep(timeS, samples.size());
    }

    @Override
    public void onFinished(FinishedTrip trip) {
        delaysS.add(Math.max(0, trip.delayS()));
        history.addTrip(trip.order().departS(), trip.departS(), Math.max(0, trip.delayS()));
        losses.add(trip);
    }

    @Override
    public void onCollision(double timeS, String tripId, String otherTripId) {
        note("Collision", tripId + " and " + otherTripId + " at " + timeS + " s");
    }

    @Override
    public void onUnavoidableCollision(double timeS, String tripId, String otherTripId, Excuse excuse) {
        note("Unavoidable collision", tripId + " and " + otherTripId + " at " + timeS + " s: " + excuse.inWords());
    }

    @Override
    public void onRefused(String tripId, String cause) {
        note("Refused", "trip " + tripId + ": " + cause);
    }

    @Override
    public void onUnfinished(String tripId, String cause) {
        note("Unfinished", "trip " + tripId + ": " + cause);
    }

    @Override
    public void finish(Summary summary, Duration wallTime) {
        file.commit(new RunPage(commandLine, summary)
                .troubles(troubles, troubleCounts.size() - troubles.size())
                .losses(losses)
                .delays(delaysS.build().sorted().toArray())
                .history(history)
                .figures(wallTime)
                .html());
    }

    private void note(String kind, String detail) {
        if (troubleCounts.add(kind, 1) < NAMED_OF_EACH_KIND) {
            troubles.add(kind + ": " + detail);
        }
    }
}
