package dev.interlace.server.app;

import dev.interlace.server.input.Addresses;
import dev.interlace.server.input.InputException;
import java.net.InetSocketAddress;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** All the flags of a server. Its methods throw {@link InputException} for bad values. */
public final class ServeOptions {
    private static final double MIN_TIME_SCALE = 0.01;
    private static final double MAX_TIME_SCALE = 1000;

    @Mixin
    final PlanningOptions planning = new PlanningOptions();

    @Option(names = "--host", paramLabel = "HOST", description = "The address to listen on. Default: ${DEFAULT-VALUE}.")
    private String host = "127.0.0.1";

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The port to listen on; 0 picks a free one. Default: ${DEFAULT-VALUE}.")
    private int port = 50_051;

    @Option(
            names = "--advertise",
            paramLabel = "HOST:PORT",
            description = "Where the other members of a group send clients when this one leads.")
    private @Nullable String advertise;

    @Option(
            names = "--http-port",
            paramLabel = "PORT",
            description = "Serve the live map, metrics and health on this port; 0 picks a free one.")
    private @Nullable Integer httpPort;

    @Option(
            names = "--http-host",
            paramLabel = "HOST",
            description = "The address for that. Default: ${DEFAULT-VALUE}.")
    private String httpHost = "127.0.0.1";

    @Option(
            names = "--time-scale",
            paramLabel = "K",
            description = "Runs the clock K times as fast, for tests. Clients learn K from the server.")
    private double timeScale = 1;

    @Mixin
    final StorageOptions storage = new StorageOptions();

    @Mixin
    final SecurityOptions security = new SecurityOptions();

    @Mixin
    final LimitOptions limits = new LimitOptions();

    /** For a server inside another program. */
    public static ServeOptions of(String... flags) {
        return CommandLine.populateCommand(new ServeOptions(), flags);
    }

    double timeScale() {
        if (!(timeScale >= MIN_TIME_SCALE && timeScale <= MAX_TIME_SCALE)) {
            throw new InputException("--time-scale is " + timeScale + " and must be from 0.01 to 1000");
        }
        return timeScale;
    }

    InetSocketAddress address() {
        InetSocketAddress address = Addresses.resolve("--host", host, Addresses.checkPort("--port", port));
        if (!security.hasTls()) {
            security.allowPlaintext("--host", address, "give --tls-cert and --tls-key, or --insecure");
        }
        return address;
    }

    Optional<InetSocketAddress> httpAddress() {
        if (httpPort == null) {
            return Optional.empty();
        }
        InetSocketAddress address =
                Addresses.resolve("--http-host", httpHost, Addresses.checkPort("--http-port", httpPort));
        security.allowPlaintext("--http-host", address, "the HTTP port has no TLS, so that needs --insecure");
        return Optional.of(address);
    }

    Optional<String> advertised() {
        return Optional.ofNullable(advertise)
                .map(text -> Addresses.parse("--advertise", text).toString());
    }
}
