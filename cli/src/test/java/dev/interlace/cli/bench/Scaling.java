package dev.interlace.cli.bench;

import dev.interlace.server.ground.Ground;
import dev.interlace.server.maps.SumoNetworkReader;
import dev.interlace.server.network.Network;
import dev.interlace.server.routing.Router;
import dev.interlace.server.routing.RoutingSettings;
import dev.interlace.server.timetable.Timetable;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.Arrays;

/** How costs grow from a grid of 16 x 16 to one of 51 x 51, which has 10.2 times the intersections. */
final class Scaling {
    private static final int[] SIDES = {16, 51};
    private static final int ROUNDS = 5;
    private static final int JOINS = 600;

    private Scaling() {}

    static void cpuPerJoin() {
        BusyGrid[] grids = {new BusyGrid(SIDES[0], 1000), new BusyGrid(SIDES[1], 10_000)};
        double[][] ms = new double[2][ROUNDS];
        // In turns, so that a noisy spell hits both.
        for (int round = 0; round < ROUNDS; round++) {
            for (int size = 0; size < 2; size++) {
                long startNanos = cpuNanos();
                for (int i = 0; i < JOINS; i++) {
                    grids[size].join();
                }
                ms[size][round] = (cpuNanos() - startNanos) / 1e6 / JOINS;
            }
        }
        System.out.printf(
                "CPU per join: %.2f ms with %d vehicles, %.2f ms with %d, ratio %.2f%n",
                median(ms[0]),
                grids[0].trips.size(),
                median(ms[1]),
                grids[1].trips.size(),
                median(ms[1]) / median(ms[0]));
    }

    /** From a SUMO file to a router that is ready for its first join. */
    static void loading() throws Exception {
        double[][] seconds = new double[2][ROUNDS];
        double[][] megabytes = new double[2][ROUNDS];
        for (int side : SIDES) {
            Shell.run(
                    "netgenerate",
                    "--xml-validation",
                    "never",
                    "--grid",
                    "--grid.number",
                    side,
                    "--grid.length",
                    200,
                    "-o",
                    file(side));
        }
        for (int round = 0; round < ROUNDS; round++) {
            for (int size = 0; size < 2; size++) {
                double beforeMb = liveMb();
                long startNanos = System.nanoTime();
                Network network = SumoNetworkReader.read(file(SIDES[size]));
                Router router = new Router(network, new Ground(network), new Timetable(), RoutingSettings.DEFAULT);
                seconds[size][round] = (System.nanoTime() - startNanos) / 1e9;
                megabytes[size][round] = liveMb() - beforeMb;
                Reference.reachabilityFence(router);
                router = null;
                network = null;
            }
        }
        System.out.printf(
                "loading: %.2f s and %.1f MB, then %.2f s and %.1f MB; ratios %.1f and %.1f%n",
                median(seconds[0]),
                median(megabytes[0]),
                median(seconds[1]),
                median(megabytes[1]),
                median(seconds[1]) / median(seconds[0]),
                median(megabytes[1]) / median(megabytes[0]));
    }

    private static Path file(int side) throws Exception {
        return Shell.scratch("grid" + side + ".net.xml");
    }

    private static long cpuNanos() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }

    private static double liveMb() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
