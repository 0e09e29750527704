package dev.interlace.cli.bench;

import dev.interlace.cli.drill.Admin;
import dev.interlace.cli.drill.Drill;
import dev.interlace.cli.drill.ServerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/** What 4,500 driving vehicles cost a lone server and a leader whose streams a non-voter holds, and a failover. */
final class GroupLoad implements AutoCloseable {
    private static final int TRIPS = 4500;
    private static final int JOINS_PER_S = 60;
    private static final int SIDE = 50;
    private static final int KILLS = 4;

    /** Each trip takes over three minutes, so that none ends while the cost is measured. */
    private static final int BLOCKS = 14;

    private static final int SETTLING_MS = 15_000;
    private static final int MEASURED_MS = 15_000;
    private static final Object[] FLAGS = {"--grid=" + SIDE + "x" + SIDE, "--log-level=info"};

    private final Admin admin;
    private final Process fleet;

    /** Returns when every vehicle has a plan. */
    private GroupLoad(Drill drill, ServerProcess holder) throws IOException, InterruptedException {
        admin = new Admin(drill.addresses());
        List<String> command = ServerProcess.interlace(
                "fleet",
                "--server=" + holder.address(),
                "--server-timeout=60",
                "--trips=" + trips(),
                "--connections=8");
        fleet = Shell.command(command.toArray())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            awaitPlans(count -> count >= TRIPS);
            Thread.sleep(SETTLING_MS);
        } catch (RuntimeException | AssertionError e) {
            close();
            throw e;
        }
    }

    static void cost() throws Exception {
        double loneUs;
        try (Drill drill = new Drill(1, FLAGS);
                GroupLoad load = new GroupLoad(drill, drill.servers.get(0))) {
            loneUs = load.microsPerVehicleS(drill.servers)[0];
        }
        try (Drill drill = new Drill(3, FLAGS)) {
            List<ServerProcess> servers = List.of(drill.addNonVoter(), drill.awaitLeaderWith(0));
            try (GroupLoad load = new GroupLoad(drill, servers.get(0))) {
                double[] costsUs = load.microsPerVehicleS(servers);
                System.out.printf(
                        "for each vehicle and second: %.1f us on a lone server, %.1f us on the non-voter,"
                                + " and %.2f us on the leader, which is %.3f of the first%n",
                        loneUs, costsUs[0], costsUs[1], costsUs[1] / loneUs);
            }
        }
    }

    static void takeover() throws Exception {
        try (Drill drill = new Drill(3, FLAGS)) {
            ServerProcess holder = drill.addNonVoter();
            try (GroupLoad load = new GroupLoad(drill, holder)) {
                drill.timeAJoinS(holder, "x0y1-x1y1");
                for (int i = 0; i < KILLS; i++) {
                    killLeader(drill, holder);
                }
                System.out.println("afterwards: " + load.admin.run("status"));
            }
        }
    }

    private static void killLeader(Drill drill, ServerProcess holder) throws IOException, InterruptedException {
        ServerProcess leader = drill.awaitLeaderWith(0);
        Instant killed = Instant.now();
        leader.signal("KILL");
        double joinS = drill.timeAJoinS(holder, "x0y1-x1y1");
        List<String> lines = drill.awaitLeaderWith(0).log().stream()
                .filter(line -> line.contains("taken" + " over"))
                .toList();
        String last = lines.get(lines.size() - 1);
        Duration taken = Duration.between(killed, Instant.parse(last.substring(0, last.indexOf(' '))));
        System.out.printf(
                "planning after %.1f s, and a new vehicle had its plan after %.1f s: %s%n",
                taken.toMillis() / 1e3, joinS, last);
        Thread.sleep(SETTLING_MS / 3);
        leader.kill();
        leader.start();
        Thread.sleep(SETTLING_MS);
    }

    private static Path trips() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        List<String> rows = new ArrayList<>(List.of("id,depart,from,to"));
        while (rows.size() <= TRIPS) {
            int[] at = random.ints(4, 2, SIDE - 2).toArray();
            if (Math.abs(at[0] - at[2]) + Math.abs(at[1] - at[3]) == BLOCKS) {
                rows.add("car" + rows.size() + "," + (double) rows.size() / JOINS_PER_S + ","
                        + edge(at[0], at[1], random) + "," + edge(at[2], at[3], random));
            }
        }
        return Files.write(Shell.scratch("group.csv"), rows);
    }

    private static String edge(int x, int y, SplittableRandom random) {
        int step = random.nextBoolean() ? 1 : -1;
        boolean isEastWest = random.nextBoolean();
        return "x" + x + "y" + y + "-x" + (isEastWest ? x + step : x) + "y" + (isEastWest ? y : y + step);
    }

    private void awaitPlans(IntPredicate isEnough) throws InterruptedException {
        long dueNanos = System.nanoTime() + Duration.ofMinutes(3).toNanos();
        while (!isEnough.test(admin.run("status").get("booked_plans").getAsInt())) {
            if (System.nanoTime() - dueNanos > 0) {
                throw new IllegalStateException("gave up waiting at " + admin.run("status"));
            }
            Thread.sleep(2000);
        }
    }

    /** What each server spends with the fleet, less what it spends once the fleet has gone. */
    private double[] microsPerVehicleS(List<ServerProcess> servers) throws InterruptedException {
        double[] loadedUs = microsPerS(servers);
        int driving = admin.run("status").get("trips").getAsInt();
        fleet.destroy();
        awaitPlans(count -> count == 0);
        Thread.sleep(SETTLING_MS / 3);
        double[] idleUs = microsPerS(servers);
        double[] costsUs = new double[servers.size()];
        Arrays.setAll(costsUs, i -> (loadedUs[i] - idleUs[i]) / driving);
        for (int i = 0; i < costsUs.length; i++) {
            System.out.printf(
                    "%.1f ms a second with %d vehicles, and %.1f with none%n",
                    loadedUs[i] / 1000, driving, idleUs[i] / 1000);
        }
        return costsUs;
    }

    private static double[] microsPerS(List<ServerProcess> servers) throws InterruptedException {
        List<CpuMeter> meters =
                servers.stream().map(server -> new CpuMeter(server.pid())).toList();
        Thread.sleep(MEASURED_MS);
        return meters.stream()
                .mapToDouble(meter -> (double) meter.usedNanos() / MEASURED_MS)
                .toArray();
    }

    @Override
    public void close() {
        fleet.destroyForcibly().onExit().join();
    }
}
