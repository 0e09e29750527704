package dev.interlace.cli;

import static java.util.Objects.requireNonNull;

import dev.interlace.simulator.remote.RemoteWorld;
import dev.interlace.simulator.remote.ServerOptions;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Synthetic vehicles against a running server. */
@Command(
        name = "fleet",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = {"Drives synthetic vehicles against a running server.", "The map and the clock are the server's."
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  interlace fleet --server 127.0.0.1:50051 --random-trips 500 --rate 2",
            "  interlace fleet --server 127.0.0.1:50051 --trips trips.csv --report run.html",
            "  interlace fleet --server localhost:50051 --tls-ca certs/ca.pem \\",
            "      --tls-cert certs/fleet.pem --tls-key certs/fleet.key"
        })
final class FleetCommand implements Callable<Integer> {
    private static final int MAX_CONNECTIONS = 20_000;

    @Spec
    private @Nullable CommandSpec command;

    @Mixin
    private final ServerOptions server = new ServerOptions();

    @Option(
            names = "--connections",
            paramLabel = "N",
            description = "Spread the vehicles' streams over N connections (default: 1).")
    private int connections = 1;

    @Option(
            names = "--id-prefix",
            paramLabel = "TEXT",
            description = "Put TEXT before each id sent to the server, to share it with other fleets.")
    private String idPrefix = "";

    @Mixin
    private final FleetRun run = new FleetRun();

    @Override
    public Integer call() throws IOException {
        FlagChecks.checkRange("--connections", connections, 1, MAX_CONNECTIONS);
        return run.run(requireNonNull(command), idPrefix, () -> new RemoteWorld(server, connections));
    }
}
