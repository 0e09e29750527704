package dev.interlace.cli.bench;

import dev.interlace.cli.drill.Drill;
import dev.interlace.cli.drill.ServerProcess;
import dev.interlace.cli.drill.Strikes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.zip.GZIPInputStream;

/** Servers die at seeded moments under a fleet on a real map, and the referee judges what the vehicles drove. */
final class Outages {
    private static final String MAP = "ingolstadt7";
    private static final int KILLS = 20;
    private static final int FAILOVERS = 10;
    private static final int STRIKES = 200;

    private final SplittableRandom random = new SplittableRandom(Long.getLong("seed", 1));
    private final Path net = Shell.scenario(MAP, "net");
    private final Path trips = Shell.scenario(MAP, "cars.rou");

    void crashes() throws Exception {
        try (Drill drill = new Drill(1, "--net", net, "--time-scale", 6)) {
            Process fleet = fleet(drill.addresses());
            ServerProcess server = drill.awaitLeaderWith(20);
            List<String> restartsS = new ArrayList<>();
            while (restartsS.size() < KILLS && !fleet.waitFor(random.nextInt(200, 5000), TimeUnit.MILLISECONDS)) {
                server.kill();
                long startNanos = System.nanoTime();
                server.start();
                restartsS.add(String.format("%.1f", (System.nanoTime() - startNanos) / 1e9));
            }
            System.out.println(restartsS.size() + " kills; seconds until it planned again: " + restartsS);
            judge(fleet, drill);
        }
    }

    /** Kills and pauses take turns. */
    void failover() throws Exception {
        try (Drill drill = new Drill(3, "--net", net, "--time-scale", 6)) {
            Process fleet = fleet(drill.addresses());
            String edgeId = anEdge();
            drill.timeAJoinS(drill.awaitLeaderWith(20), edgeId);
            for (int i = 0; i < FAILOVERS && !fleet.waitFor(random.nextInt(4000, 8000), TimeUnit.MILLISECONDS); i++) {
                ServerProcess leader = drill.awaitLeaderWith(0);
                boolean kill = i % 2 == 0;
                leader.signal(kill ? "KILL" : "STOP");
                System.out.printf(
                        "%s: a new vehicle had its plan after %.2f s%n",
                        kill ? "killed" : "paused", drill.timeAJoinS(leader, edgeId));
                if (kill) {
                    leader.kill();
                    leader.start();
                } else {
                    leader.signal("CONT");
                }
            }
            judge(fleet, drill);
        }
    }

    /** One fleet follows another, each with a trace of its own, until there have been enough strikes. */
    void strikes() throws Exception {
        int wanted = Integer.getInteger("strikes", STRIKES);
        try (Strikes strikes = new Strikes(random.nextLong(), anEdge(), "--net", net, "--time-scale", 3)) {
            for (int done = 0; done < wanted; ) {
                Process fleet = fleet(strikes.addresses());
                try {
                    while (done < wanted && fleet.isAlive()) {
                        System.out.println(++done + ": " + strikes.strike());
                    }
                    judge(fleet);
                } catch (AssertionError e) {
                    strikes.complaints().forEach(System.out::println);
                    throw e;
                } finally {
                    fleet.destroyForcibly();
                }
            }
            System.out.println("nothing was lost, and none of " + strikes.checkVersions() + " versions was used twice");
        }
    }

    private String anEdge() throws IOException {
        try (var in = new GZIPInputStream(Files.newInputStream(trips))) {
            return new Scanner(in)
                    .findAll(" from=\"(.*?)\"")
                    .findFirst()
                    .orElseThrow()
                    .group(1);
        }
    }

    private Process fleet(List<String> addresses) throws IOException {
        List<String> command = ServerProcess.interlace(
                "fleet",
                "--trips=" + trips,
                "--server=" + String.join(",", addresses),
                "--server-timeout=60",
                "--fcd-output=" + Shell.scratch("outages.xml"),
                "--summary=" + Shell.scratch("outages.json"));
        return Shell.command(command.toArray())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    private void judge(Process fleet, Drill drill) throws Exception {
        judge(fleet);
        System.out.println("admitted twice: " + drill.admittedTwice());
    }

    private void judge(Process fleet) throws Exception {
        System.out.println("the fleet's exit status: " + fleet.waitFor());
        System.out.println(Shell.json(Files.readString(Shell.scratch("outages.json"))));
        System.out.println(Shell.run(Shell.SHARED.resolve("tools/referee"), net, trips, Shell.scratch("outages.xml")));
    }
}
