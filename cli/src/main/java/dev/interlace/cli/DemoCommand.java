package dev.interlace.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Stopwatch;
import dev.interlace.server.app.Logging;
import dev.interlace.server.app.MapOptions;
import dev.interlace.server.app.ServeOptions;
import dev.interlace.server.app.TcpServer;
import dev.interlace.server.input.InputException;
import dev.interlace.simulator.demand.EndlessDemand;
import dev.interlace.simulator.demand.VehicleModel;
import dev.interlace.simulator.fleet.EndlessFleet;
import dev.interlace.simulator.remote.RemoteWorld;
import dev.interlace.simulator.remote.ServerOptions;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A server and an endless fleet in one process, for the live map. */
@Command(
        name = "demo",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = {
            "Runs a server and endless traffic, to watch on the live map.",
            "Now and then a road closes or a vehicle breaks down. It listens on loopback only, and leaves no files."
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  interlace demo",
            "  interlace demo --net town.net.xml --http-port 8080",
            "  interlace demo --grid 20x20 --vehicles 3000 --duration 600"
        })
final class DemoCommand implements Callable<Integer> {
    private static final String MAP = "map";
    private static final int MAX_VEHICLES = 20_000;

    @Spec
    private @Nullable CommandSpec command;

    @Mixin(name = MAP)
    @SuppressWarnings("UnusedVariable") // Its flags are passed on to the server.
    private final MapOptions map = new MapOptions();

    @Option(names = "--port", paramLabel = "PORT", description = "The port for gRPC (default: 0, a free one).")
    private int port;

    @Option(
            names = "--http-port",
            paramLabel = "PORT",
            description = "The port for the live map (default: 0, a free one).")
    private int httpPort;

    @Option(
            names = "--vehicles",
            paramLabel = "N",
            description = "Keep N vehicles under way (default: as many as suit the map).")
    private @Nullable Integer vehicles;

    @Option(names = "--duration", paramLabel = "S", description = "Stop after S seconds (default: at Ctrl-C).")
    private double durationS = Double.POSITIVE_INFINITY;

    @Option(
            names = "--vehicle-model",
            paramLabel = "MODEL",
            converter = ModelConverter.class,
            description = "ideal, kinematic or dynamic (default: kinematic).")
    private VehicleModel model = VehicleModel.KINEMATIC;

    @Option(names = "--seed", paramLabel = "S", description = "Decides the trips (default: 1).")
    private long seed = 1;

    @Override
    public Integer call() throws InterruptedException {
        if (vehicles != null) {
            FlagChecks.checkRange("--vehicles", vehicles, 1, MAX_VEHICLES);
        }
        if (!(durationS > 0)) {
            throw new InputException("--duration must be above 0, not " + durationS);
        }
        Logging.warningsOnly();
        try (TemporaryRun run = new TemporaryRun();
                TcpServer server = TcpServer.start(serveOptions(run));
                RemoteWorld world = new RemoteWorld(reach(server), 1)) {
            EndlessDemand demand = new EndlessDemand(world.edges(), seed, model);
            int count = vehicles == null ? demand.suitableVehicles() : vehicles;
            announce(server, count);
            Stopwatch running = Stopwatch.createStarted();
            new EndlessFleet(world, demand, count, seed)
                    .runUntil(() -> run.isAskedToEnd() || running.elapsed(TimeUnit.MILLISECONDS) >= 1000 * durationS);
        }
        return Interlace.SOUND;
    }

    private ServeOptions serveOptions(TemporaryRun run) {
        List<String> flags =
                new ArrayList<>(List.of("--port=" + port, "--http-port=" + httpPort, "--data-dir=" + run.directory()));
        for (OptionSpec option :
                requireNonNull(requireNonNull(command).mixins().get(MAP)).options()) {
            option.stringValues().forEach(value -> flags.add(option.longestName() + "=" + value));
        }
        return ServeOptions.of(flags.toArray(String[]::new));
    }

    private static ServerOptions reach(TcpServer server) {
        return CommandLine.populateCommand(new ServerOptions(), "--server=" + server.target());
    }

    private void announce(TcpServer server, int count) {
        PrintWriter out = requireNonNull(command).commandLine().getOut();
        out.println("listening on " + server.target());
        out.println("live map on " + server.httpUrl().orElseThrow());
        out.println("keeping " + count + (count == 1 ? " vehicle" : " vehicles") + " under way; Ctrl-C stops");
        out.flush();
    }
}
