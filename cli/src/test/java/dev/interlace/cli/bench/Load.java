package dev.interlace.cli.bench;

import com.google.gson.JsonObject;
import dev.interlace.cli.drill.Drill;
import dev.interlace.cli.drill.ServerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A durable server with 10,000 vehicles over TCP, both as a user runs them. */
final class Load {
    /** 90 trips a second of about 140 s each fill the roads with 10,000 vehicles in a little over two minutes. */
    private static final int FULL_AFTER_MS = 130_000;

    private final Path gcLog = Shell.scratch("gc.log");
    private final Path summaryFile = Shell.scratch("load.json");
    private final Path data = Files.createTempDirectory(Shell.scratch(""), "data");
    private final int port = ServerProcess.freePort();

    private Load() throws IOException {}

    static void latency() throws Exception {
        Load load = new Load();
        Process server = load.serve();
        JsonObject summary = load.finish(load.fleet(), server);
        int liveMb = Pattern.compile("->(\\d+)M")
                .matcher(Files.readString(load.gcLog))
                .results()
                .mapToInt(match -> Integer.parseInt(match.group(1)))
                .max()
                .orElseThrow();
        System.out.printf(
                "join p99 is %.1f times ping p99; the server's heap after a collection was at most %d MB%n",
                summary.get("join_p99_ms").getAsDouble()
                        / summary.get("ping_p99_ms").getAsDouble(),
                liveMb);
    }

    static void restart() throws Exception {
        Load load = new Load();
        long startNanos = System.nanoTime();
        Process server = load.serve();
        double emptyS = (System.nanoTime() - startNanos) / 1e9;
        Process fleet = load.fleet();
        Thread.sleep(FULL_AFTER_MS);
        server.destroyForcibly().waitFor();
        long diskMb = load.diskMb();
        startNanos = System.nanoTime();
        server = load.serve();
        double fullS = (System.nanoTime() - startNanos) / 1e9;
        System.out.printf("started in %.1f s empty, and in %.1f s from %d MB after kill -9%n", emptyS, fullS, diskMb);
        System.out.printf(
                "a new vehicle had its plan %.1f s later%n",
                Drill.timeAJoinS(List.of("127.0.0.1:" + load.port), "probe", "x0y1-x1y1"));
        load.finish(fleet, server);
    }

    private long diskMb() throws IOException {
        try (Stream<Path> files = Files.walk(data)) {
            return files.mapToLong(file -> file.toFile().length()).sum() >> 20;
        }
    }

    /** Returns when it plans. */
    private Process serve() throws IOException {
        ProcessBuilder serve = Shell.command(
                "bin/interlace", "serve", "--grid=50x50", "--port", port, "--data-dir", data, "--log-level=warn");
        serve.environment()
                .put(
                        "JAVA_OPTS",
                        "-Xmx1g -Xlog:gc:" + gcLog + " " + System.getenv().getOrDefault("SERVE_OPTS", ""));
        Process server = serve.start();
        if (server.inputReader().readLine() == null) {
            throw new IOException("the server did not start");
        }
        return server;
    }

    private Process fleet() throws IOException {
        return Shell.command(
                        "bin/interlace",
                        "fleet",
                        "--server=127.0.0.1:" + port,
                        "--server-timeout=60",
                        "--random-trips=12000",
                        "--rate=90",
                        "--max-trip-length=3000",
                        "--connections=8",
                        "--summary=" + summaryFile)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    private JsonObject finish(Process fleet, Process server) throws IOException, InterruptedException {
        try {
            System.out.println("the fleet's exit status: " + fleet.waitFor());
        } finally {
            server.destroy();
            server.waitFor();
        }
        JsonObject summary = Shell.json(Files.readString(summaryFile));
        System.out.println(summary);
        return summary;
    }
}
