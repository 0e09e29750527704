package dev.interlace.server.app;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code interlace serve}. */
@Command(
        name = "serve",
        description = {
            "Runs the server until it gets SIGTERM or Ctrl-C.",
            "A flag such as --data-dir can also be set as INTERLACE_DATA_DIR, or as a line \"data-dir = DIR\" in the"
                    + " file of --config."
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  interlace serve --net town.net.xml --http-port 8080",
            "  interlace serve --host 0.0.0.0 --tls-cert certs/server.pem \\",
            "      --tls-key certs/server.key --tls-client-ca certs/ca.pem"
        },
        defaultValueProvider = FlagDefaults.class,
        mixinStandardHelpOptions = true,
        abbreviateSynopsis = true,
        sortOptions = false)
public final class ServeCommand implements Callable<Integer> {
    /** How much to log. */
    public enum LogLevel {
        ERROR,
        WARN,
        INFO,
        DEBUG
    }

    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Mixin
    private final ServeOptions options = new ServeOptions();

    @Option(names = FlagDefaults.CONFIG, paramLabel = "FILE", description = "Settings for the flags that are left out.")
    @SuppressWarnings("UnusedVariable") // Settings reads it, before it is set.
    private @Nullable Path config;

    @Option(
            names = "--log-level",
            paramLabel = "LEVEL",
            description = "error, warn, info (the default), or debug for a line at each join, plan and arrival.")
    private LogLevel logLevel = LogLevel.INFO;

    LogLevel logLevel() {
        return logLevel;
    }

    @Override
    public Integer call() throws InterruptedException {
        TcpServer server = TcpServer.start(options, WarmUp::run);
        PrintWriter out = spec.commandLine().getOut();
        Thread stop = new Thread(() -> stop(server), "interlace-stop");
        Runtime.getRuntime().addShutdownHook(stop);
        out.println("listening on " + server.target());
        server.httpUrl().ifPresent(url -> out.println("live map, metrics and health on " + url));
        out.flush();
        try {
            server.awaitTermination();
        } catch (InterruptedException | RuntimeException e) {
            Runtime.getRuntime().removeShutdownHook(stop);
            server.close();
            throw e;
        }
        return 0;
    }

    /** A requested stop is a success. Left alone, the JVM would exit with 128 plus the signal's number. */
    private static void stop(TcpServer server) {
        server.close();
        Runtime.getRuntime().halt(0);
    }
}
