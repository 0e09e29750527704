package dev.interlace.cli;

import com.google.common.base.Stopwatch;
import com.google.common.io.Closer;
import dev.interlace.server.app.CommandLines;
import dev.interlace.server.app.Logging;
import dev.interlace.simulator.demand.Demand;
import dev.interlace.simulator.events.Events;
import dev.interlace.simulator.faults.Faults;
import dev.interlace.simulator.fleet.Fleet;
import dev.interlace.simulator.fleet.Script;
import dev.interlace.simulator.fleet.Story;
import dev.interlace.simulator.fleet.Summary;
import dev.interlace.simulator.fleet.World;
import dev.interlace.simulator.output.RunOutput;
import dev.interlace.v1.Edge;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;

/** What simulate and fleet share: the flags for demand, faults and output, and a run from start to exit status. */
final class FleetRun {
    @Mixin
    private final DemandOptions demandOptions = new DemandOptions();

    @Mixin
    private final FaultOptions faultOptions = new FaultOptions();

    @Mixin
    private final OutputOptions outputOptions = new OutputOptions();

    int run(CommandSpec command, String idPrefix, Supplier<World> worlds) throws IOException {
        Stopwatch wall = Stopwatch.createStarted();
        Logging.warningsOnly();
        try (StopSignal signal = new StopSignal(() -> {});
                Closer closer = Closer.create()) {
            List<RunOutput> outputs = outputOptions.open(command, closer);
            Function<List<Edge>, Demand> demands = demandOptions.prepare();
            Faults faults = faultOptions.faults();
            Optional<Events> events = faultOptions.events().map(file -> file.read(demandOptions.codePage()));
            World world = worlds.get();
            closer.register(world::close);
            List<Edge> edges = world.edges();
            Demand demand = demands.apply(edges);
            Consumer<String> warn =
                    line -> CommandLines.complain(command.commandLine().getErr(), line);
            Script script = events.map(all -> all.script(
                            InputResolver.edgeIds(edges),
                            InputResolver.laneIds(edges),
                            InputResolver.known(demand.ids()),
                            warn))
                    .orElse(Script.NONE);
            ConsoleOutput console = new ConsoleOutput(command.commandLine(), demand);
            closer.register(console::close);
            outputs.add(console);
            outputs.forEach(output -> output.start(edges, demand));

            Fleet.Settings settings = new Fleet.Settings(idPrefix, demandOptions.seed(), faults, script, Story.UNTOLD);
            Summary summary = Fleet.runUnless(signal::isReceived, world, demand, settings, List.copyOf(outputs))
                    .orElse(null);
            if (summary == null) {
                return Interlace.UNSOUND;
            }

            outputs.forEach(output -> output.finish(summary, wall.elapsed()));
            world.loss().ifPresent(warn);
            return summary.isSound() && world.loss().isEmpty() ? Interlace.SOUND : Interlace.UNSOUND;
        }
    }
}
