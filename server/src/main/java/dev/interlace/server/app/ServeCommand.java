package dev.interlace.server.app;

import dev.interlace.server.input.InputException;
import java.io.PrintWriter;
import java.net.InetSocketAddress;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code interlace serve}. */
@Command(
        name = "serve",
        description = "Runs the server until it gets SIGTERM or Ctrl-C.",
        mixinStandardHelpOptions = true,
        sortOptions = false)
public final class ServeCommand implements Callable<Integer> {
    private static final int MAX_PORT = 65_535;
    private static final double MIN_TIME_SCALE = 0.01;
    private static final double MAX_TIME_SCALE = 1000;

    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Mixin
    private PlanningOptions planning = new PlanningOptions();

    @Option(names = "--host", paramLabel = "HOST", description = "The address to listen on. Default: ${DEFAULT-VALUE}.")
    private String host = "127.0.0.1";

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The port to listen on; 0 picks a free one. Default: ${DEFAULT-VALUE}.")
    private int port = 50_051;

    @Option(
            names = "--time-scale",
            paramLabel = "K",
            description = "Runs the clock K times as fast, for tests. Clients learn K from the server.")
    private double timeScale = 1;

    @Override
    public Integer call() throws InterruptedException {
        if (!(timeScale >= MIN_TIME_SCALE && timeScale <= MAX_TIME_SCALE)) {
            throw new InputException("--time-scale is " + timeScale + " and must be from 0.01 to 1000");
        }
        TcpServer server = TcpServer.start(planning, address(), timeScale, WarmUp::run);
        PrintWriter out = spec.commandLine().getOut();
        Thread stop = new Thread(() -> stop(server), "interlace-stop");
        Runtime.getRuntime().addShutdownHook(stop);
        out.println("listening on " + server.target());
        out.flush();
        try {
            server.awaitTermination();
        } catch (InterruptedException e) {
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

    private InetSocketAddress address() {
        if (port < 0 || port > MAX_PORT) {
            throw new InputException("--port is " + port + " and must be from 0 to " + MAX_PORT);
        }
        InetSocketAddress address = new InetSocketAddress(host, port);
        if (address.isUnresolved()) {
            throw new InputException("--host is \"" + host + "\", which is no known address");
        }
        return address;
    }
}
