package dev.interlace.cli.bench;

import java.nio.file.Path;
import java.util.Arrays;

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
}
