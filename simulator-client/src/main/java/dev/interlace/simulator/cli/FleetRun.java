package dev.interlace.simulator.cli;

import com.google.common.base.Stopwatch;
import com.google.common.io.Closer;
import dev.interlace.simulator.demand.Demand;
import dev.interlace.simulator.fleet.Fleet;
import dev.interlace.simulator.fleet.Summary;
import dev.interlace.simulator.fleet.World;
import dev.interlace.simulator.output.RunOutput;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;

/** What simulate and fleet share: the flags for demand and output, and a run from start to exit status. */
final class FleetRun {
    @Mixin
    private final DemandOptions demandOptions = new DemandOptions();

    @Mixin
    private final OutputOptions outputOptions = new OutputOptions();

    int run(CommandSpec command, String idPrefix, Supplier<World> worlds) throws IOException {
        Stopwatch wall = Stopwatch.createStarted();
        Logging.warningsOnly();
        try (Closer closer = Closer.create()) {
            List<RunOutput> outputs = outputOptions.open(command, closer);
            Function<World, Demand> demands = demandOptions.prepare();
            World world = worlds.get();
            closer.register(world::close);
            Demand demand = demands.apply(world);
            ConsoleOutput console = new ConsoleOutput(command.commandLine(), demand);
            closer.register(console::close);
            outputs.add(console);

            Summary summary =
                    Fleet.run(world, demand, new Fleet.Settings(idPrefix, demandOptions.seed()), List.copyOf(outputs));

            outputs.forEach(output -> output.finish(summary, wall.elapsed()));
            world.loss()
                    .ifPresent(loss -> Interlace.complain(command.commandLine().getErr(), loss));
            return summary.isSound() && world.loss().isEmpty() ? Interlace.SOUND : Interlace.UNSOUND;
        }
    }
}
