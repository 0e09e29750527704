package dev.interlace.cli.bench;

import dev.interlace.cli.drill.Admin;
import dev.interlace.cli.drill.Drill;
import dev.interlace.cli.drill.ServerProcess;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/** What 4,500 driving vehicles cost a lone server and a leader whose streams a non-voter holds, and then a failover. */
final class GroupLoad {
    private static final int TRIPS = 4500;
    private static final int SETTLING_MS = 10_000;
    private static final int MEASURED_MS = 15_000;
    private static final String MAP = "--grid=50x50";

    private GroupLoad() {}

    static void run() throws Exception {
        double loneUs;
        try (ServerProcess lone = new ServerProcess(MAP)) {
            Process fleet = fleet(lone);
            try {
                loneUs = microsPerVehicleS(new Admin(List.of(lone.address())), List.of(lone))[0];
            } finally {
                fleet.destroyForcibly().waitFor();
            }
        }
        System.out.printf("CPU for each vehicle and second: %.1f us on a lone server%n", loneUs);
        try (Drill drill = new Drill(3, MAP, "--log-level=info")) {
            inGroup(drill, loneUs);
        }
    }

    private static void inGroup(Drill drill, double loneUs) throws Exception {
        ServerProcess holder = drill.addNonVoter();
        ServerProcess leader = drill.awaitLeaderWith(0);
        Process fleet = fleet(holder);
        try {
            double[] costsUs = microsPerVehicleS(new Admin(drill.addresses()), List.of(leader, holder));
            System.out.printf(
                    "%.1f us on the leader, which is %.2f of that, and %.1f us on the non-voter%n",
                    costsUs[0], costsUs[0] / loneUs, costsUs[1]);
            drill.timeAJoinS(holder, "x0y1-x1y1");
            leader.signal("KILL");
            System.out.printf(
                    "after a kill, a new vehicle had its plan in %.1f s%n", drill.timeAJoinS(holder, "x0y1-x1y1"));
            drill.servers.forEach(server -> server.log().stream()
                    .filter(line -> line.contains("taken" + " over"))
                    .forEach(System.out::println));
        } finally {
            fleet.destroyForcibly().waitFor();
        }
    }

    /** The trips are long, so that few end while the cost is measured. */
    private static Process fleet(ServerProcess server) throws IOException {
        List<String> command = ServerProcess.interlace(
                "fleet",
                "--server=" + server.address(),
                "--server-timeout=60",
                "--random-trips=" + TRIPS,
                "--rate=100",
                "--max-trip-length=6000",
                "--connections=8");
        return Shell.command(command.toArray())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    /** Of whole processes, once the last trip has joined. */
    private static double[] microsPerVehicleS(Admin admin, List<ServerProcess> servers) throws InterruptedException {
        long dueNanos = System.nanoTime() + Duration.ofMinutes(5).toNanos();
        int trips = 0;
        for (int before = -1; trips < TRIPS / 2 || trips > before; Thread.sleep(2000)) {
            if (System.nanoTime() - dueNanos > 0) {
                throw new IllegalStateException("only " + trips + " trips have joined");
            }
            before = trips;
            trips = admin.run("status").get("trips").getAsInt();
        }
        Thread.sleep(SETTLING_MS);
        List<Duration> used = servers.stream().map(ServerProcess::cpuTime).toList();
        Thread.sleep(MEASURED_MS);
        double[] costsUs = new double[servers.size()];
        Arrays.setAll(costsUs, i -> servers.get(i).cpuTime().minus(used.get(i)).toNanos() / (double) MEASURED_MS);
        int left = admin.run("status").get("trips").getAsInt();
        System.out.println(left + " vehicles were still driving");
        return Arrays.stream(costsUs).map(totalUs -> totalUs / left).toArray();
    }
}
