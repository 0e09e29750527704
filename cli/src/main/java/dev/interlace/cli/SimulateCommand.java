package dev.interlace.cli;

import static java.util.Objects.requireNonNull;

import dev.interlace.server.app.PlannerServices;
import dev.interlace.server.app.PlanningOptions;
import dev.interlace.simulator.embedded.EmbeddedWorld;
import dev.interlace.simulator.fleet.ServerPromises;
import dev.interlace.simulator.fleet.World;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The real server and a fleet of real clients in one process, in virtual time. */
@Command(
        name = "simulate",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = {
            "Runs a server and a fleet in one process, in virtual time.",
            "The same inputs and seed give the same result."
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  interlace simulate --grid 8x8 --random-trips 1000 --rate 3 --report run.html",
            "  interlace simulate --net town.net.xml --trips trips.csv --summary run.json",
            "  interlace simulate --drop-rate 0.05 --latency-ms 200 --events events.csv"
        })
final class SimulateCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec command;

    @Mixin
    private final PlanningOptions planning = new PlanningOptions();

    @Mixin
    private final FleetRun run = new FleetRun();

    @Override
    public Integer call() throws IOException {
        return run.run(requireNonNull(command), "", this::startServer);
    }

    private World startServer() {
        return new EmbeddedWorld(
                (loop, server) -> PlannerServices.create(planning, loop, 1).addTo(server),
                ServerPromises.EMBEDDED.withSilenceS(planning.silenceS()));
    }
}
