package dev.interlace.cli.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The main class of bin/benchmark. Each benchmark prints its figures; none passes or fails. */
public final class Benchmarks {
    private interface Benchmark {
        void run() throws Exception;
    }

    private Benchmarks() {}

    public static void main(String[] args) throws Exception {
        Map<String, Benchmark> all = new LinkedHashMap<>();
        all.put("sumo", WholeProcess::againstSumo);
        all.put("steering", SteeredCost::againstIdeal);
        all.put("load", Load::latency);
        all.put("restart", Load::restart);
        all.put("crashes", () -> new Outages().crashes());
        all.put("failover", () -> new Outages().failover());
        all.put("strikes", () -> new Outages().strikes());
        all.put("driving", GroupLoad::cost);
        all.put("takeover", GroupLoad::takeover);
        all.put("scaling", Scaling::cpuPerJoin);
        all.put("trial", TrialBenchmark::compare);
        all.put("loading", Scaling::loading);
        all.put("demand", DemandSweep::run);
        List<String> names = args.length == 0 ? List.copyOf(all.keySet()) : List.of(args);
        if (!all.keySet().containsAll(names)) {
            System.err.println("benchmark: the names are " + all.keySet());
            System.exit(2);
        }
        for (String name : names) {
            System.out.println("== " + name);
            all.get(name).run();
        }
    }
}
