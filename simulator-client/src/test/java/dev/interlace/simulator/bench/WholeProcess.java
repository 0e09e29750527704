package dev.interlace.simulator.bench;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;

/** Benchmarks of the commands as a user runs them. */
final class WholeProcess {
    private WholeProcess() {}

    static void againstSumo() throws Exception {
        Path net = Shell.scenario("ingolstadt21", "net");
        Path trips = Shell.scenario("ingolstadt21", "hour.rou");
        double sumoS = Shell.sumoPeer(net, trips).get("wall_s").getAsDouble();
        double[] wallsS = new double[3];
        for (int i = 0; i < wallsS.length; i++) {
            long startNanos = System.nanoTime();
            Shell.run("bin/interlace", "simulate", "--net", net, "--trips", trips);
            wallsS[i] = (System.nanoTime() - startNanos) / 1e9;
        }
        Arrays.sort(wallsS);
        System.out.printf(
                "simulate %.2f s (median of 3), SUMO %.2f s, ratio %.2f%n", wallsS[1], sumoS, wallsS[1] / sumoS);
    }

    /** 90 trips a second of about 140 s each fill the roads with 10,000 vehicles in a little over two minutes. */
    static void underLoad() throws Exception {
        Path gcLog = Shell.scratch("gc.log");
        Path summaryFile = Shell.scratch("load.json");
        ProcessBuilder serve = Shell.command("bin/interlace", "serve", "--grid", "50x50", "--port", 0);
        serve.environment()
                .put(
                        "JAVA_OPTS",
                        "-Xmx1g -Xlog:gc:" + gcLog + " " + System.getenv().getOrDefault("SERVE_OPTS", ""));
        Process server = serve.start();
        try {
            String address = server.inputReader().readLine().replace("listening on ", "");
            Shell.run(
                    "bin/interlace",
                    "fleet",
                    "--server",
                    address,
                    "--random-trips",
                    12_000,
                    "--rate",
                    90,
                    "--max-trip-length",
                    3000,
                    "--connections",
                    8,
                    "--summary",
                    summaryFile);
        } finally {
            server.destroy();
            server.waitFor();
        }
        JsonObject summary = Shell.json(Files.readString(summaryFile));
        int liveMb = Pattern.compile("->(\\d+)M")
                .matcher(Files.readString(gcLog))
                .results()
                .mapToInt(match -> Integer.parseInt(match.group(1)))
                .max()
                .orElseThrow();
        System.out.println(summary);
        System.out.printf(
                "join p99 is %.1f times ping p99; the server's heap after a collection was at most %d MB%n",
                summary.get("join_p99_ms").getAsDouble()
                        / summary.get("ping_p99_ms").getAsDouble(),
                liveMb);
    }
}
