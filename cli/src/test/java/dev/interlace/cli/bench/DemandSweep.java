package dev.interlace.cli.bench;

import com.google.gson.JsonObject;
import dev.interlace.server.input.XmlElement;
import dev.interlace.server.input.XmlFile;
import dev.interlace.simulator.report.Axis;
import dev.interlace.simulator.report.Colour;
import dev.interlace.simulator.report.Page;
import dev.interlace.simulator.report.Plot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** Delay and throughput against demand on the 5 x 5 grid, from light traffic to twice what it can carry and more. */
final class DemandSweep {
    private static final double[] RATES_PER_S = {0.5, 1, 1.5, 2, 2.5, 3, 4, 6, 8};

    /** SUMO takes minutes to untangle more than this. */
    private static final double MAX_SUMO_RATE_PER_S = 2.5;

    private static final double DURATION_S = 600;

    /** Arrivals count once the roads have filled, for as long as demand lasts. */
    private static final double STEADY_FROM_S = 300;

    private DemandSweep() {}

    static void run() throws Exception {
        Path net = Shell.scenario("grid5", "net");
        List<XmlElement> pairs = elements(Shell.scenario("grid5", "cars.rou"), "trip");
        double[] oursS = new double[RATES_PER_S.length];
        double[] sumosS = new double[RATES_PER_S.length];
        Arrays.fill(sumosS, Double.NaN);
        System.out.println("trips/s  delay_s  p99_delay_s  arrivals/s  join_p99_ms  wall_ms/trip  sumo_delay_s");
        for (int i = 0; i < RATES_PER_S.length; i++) {
            Path trips = writeTrips(pairs, RATES_PER_S[i]);
            Path summaryFile = Shell.scratch("sweep.json");
            Path info = Shell.scratch("tripinfo.xml");
            Shell.run(
                    "bin/interlace",
                    "simulate",
                    "--net",
                    net,
                    "--trips",
                    trips,
                    "--summary",
                    summaryFile,
                    "--tripinfo-output",
                    info);
            JsonObject summary = Shell.json(Files.readString(summaryFile));
            oursS[i] = summary.get("mean_delay_s").getAsDouble();
            if (RATES_PER_S[i] <= MAX_SUMO_RATE_PER_S) {
                double freeFlowS = summary.get("mean_trip_s").getAsDouble() - oursS[i];
                sumosS[i] = Shell.sumoPeer(net, trips).get("mean_trip_s").getAsDouble() - freeFlowS;
            }
            long arrivals = elements(info, "tripinfo").stream()
                    .filter(trip -> trip.number("arrival") >= STEADY_FROM_S && trip.number("arrival") < DURATION_S)
                    .count();
            System.out.printf(
                    "%7.1f %8.1f %12.1f %11.2f %12.1f %13.1f %13.1f%n",
                    RATES_PER_S[i],
                    oursS[i],
                    summary.get("p99_delay_s").getAsDouble(),
                    arrivals / (DURATION_S - STEADY_FROM_S),
                    summary.get("join_p99_ms").getAsDouble(),
                    1000
                            * summary.get("wall_s").getAsDouble()
                            / summary.get("trips").getAsInt(),
                    sumosS[i]);
        }
        plot(oursS, sumosS);
    }

    private static void plot(double[] oursS, double[] sumosS) throws IOException {
        Plot plot = new Plot(
                        "Mean delay on the 5 x 5 grid",
                        Axis.linear("Demand (trips a second)"),
                        Axis.log("Mean delay (s)"))
                .line("Interlace", Colour.BLUE, RATES_PER_S, oursS)
                .line("SUMO with signals, at its best setting", Colour.RED, RATES_PER_S, sumosS);
        Path page = Files.writeString(
                Shell.scratch("demand.html"),
                new Page("Delay against demand").plots(plot).html());
        System.out.println("the plot is in " + page);
    }

    private static Path writeTrips(List<XmlElement> pairs, double ratePerS) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        List<String> lines = new ArrayList<>(List.of("<routes>", "<vType id='car' sigma='0' speedDev='0'/>"));
        for (double timeS = 0; timeS < DURATION_S; timeS -= Math.log(1 - random.nextDouble()) / ratePerS) {
            XmlElement pair = pairs.get(random.nextInt(pairs.size()));
            lines.add(String.format(
                    Locale.ROOT,
                    "<trip id='v%d' type='car' depart='%.2f' from='%s' to='%s' departLane='best' departSpeed='max'/>",
                    lines.size(),
                    timeS,
                    pair.text("from"),
                    pair.text("to")));
        }
        lines.add("</routes>");
        return Files.write(Shell.scratch("sweep.rou.xml"), lines);
    }

    private static List<XmlElement> elements(Path file, String name) {
        List<XmlElement> found = new ArrayList<>();
        XmlFile.read(file, found::add);
        found.removeIf(element -> !element.name().equals(name));
        return found;
    }
}
