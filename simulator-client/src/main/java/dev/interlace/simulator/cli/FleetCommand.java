package dev.interlace.simulator.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.net.HostAndPort;
import dev.interlace.server.input.InputException;
import dev.interlace.simulator.remote.RemoteWorld;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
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
        })
final class FleetCommand implements Callable<Integer> {
    private static final int MAX_CONNECTIONS = 20_000;
    private static final int MAX_TIMEOUT_S = 86_400;

    @Spec
    private @Nullable CommandSpec command;

    @Option(names = "--server", required = true, paramLabel = "HOST:PORT", description = "The server's address.")
    private String server = "";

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

    @Option(
            names = "--server-timeout",
            paramLabel = "S",
            description = "Give up on a server that is out of reach for S real seconds (default: 15).")
    private int timeoutS = 15;

    @Mixin
    private final FleetRun run = new FleetRun();

    @Override
    public Integer call() throws IOException {
        HostAndPort address = address();
        Flags.checkRange("--connections", connections, 1, MAX_CONNECTIONS);
        Flags.checkRange("--server-timeout", timeoutS, 1, MAX_TIMEOUT_S);
        return run.run(
                requireNonNull(command),
                idPrefix,
                () -> new RemoteWorld(address, connections, Duration.ofSeconds(timeoutS)));
    }

    private HostAndPort address() {
        InputException malformed = new InputException("--server must be one HOST:PORT, not \"" + server + "\"");
        try {
            // A URI's authority has the rules that gRPC applies later, with a less helpful message.
            URI uri = new URI(null, server, null, null, null).parseServerAuthority();
            if (uri.getHost() == null || uri.getUserInfo() != null || uri.getPort() < 1) {
                throw malformed;
            }
            return HostAndPort.fromString(server);
        } catch (URISyntaxException | IllegalArgumentException e) {
            throw malformed;
        }
    }
}
