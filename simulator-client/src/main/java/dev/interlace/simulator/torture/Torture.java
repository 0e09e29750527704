package dev.interlace.simulator.torture;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.interlace.server.dispatch.trip.Separation;
import dev.interlace.simulator.demand.TripOrder;
import dev.interlace.simulator.fleet.Story;
import dev.interlace.simulator.fleet.Summary;
import java.util.ArrayDeque;
import java.util.Locale;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs seeds. What comes of one depends on nothing but the seed, the planted faults and the code. */
public final class Torture {
    private static final double FAULTY_S = 60;
    private static final int TRIPS = 20;
    private static final double TRIPS_PER_S = 0.7;
    private static final double MISHAPS_PER_S = 0.12;
    private static final int MIN_PEAK_VEHICLES = 6;
    private static final int MAX_ROUNDS = 6;

    /** Virtual time cannot catch a server that goes round in circles within one instant. */
    private static final int HUNG_AFTER_REAL_S = 120;

    private final Set<PlantedFault> planted;
    private final Set<Mishap> leftOut;

    private final Separation separation;

    public Torture(Separation separation, Set<PlantedFault> planted, Set<Mishap> leftOut) {
        this.separation = separation;
        this.leftOut = leftOut;
        this.planted = planted;
    }

    /** Runs seeds side by side, and hands over their findings in order, on this thread. It stops at one that hangs. */
    public void run(long firstSeed, int seeds, int threads, BiConsumer<Long, Findings> results)
            throws InterruptedException, ExecutionException {
        ExecutorService pool = Executors.newFixedThreadPool(
                threads, new ThreadFactoryBuilder().setDaemon(true).build());
        Queue<Future<Findings>> running = new ArrayDeque<>();
        int started = 0;
        int done = 0;
        try {
            for (; done < seeds; done++) {
                while (started < seeds && running.size() < 64 * threads) {
                    long seed = firstSeed + started++;
                    running.add(pool.submit(() -> run(seed, null)));
                }
                results.accept(firstSeed + done, running.remove().get(HUNG_AFTER_REAL_S, TimeUnit.SECONDS));
            }
        } catch (TimeoutException e) {
            Findings hung = new Findings(Story.UNTOLD);
            hung.fail(Failure.Kind.ENDLESS, "it hangs, and no later seed was run");
            results.accept(firstSeed + done, hung);
        } finally {
            pool.shutdownNow();
        }
    }

    /**
     * Runs one seed. A sound round with too little traffic to prove anything is followed by one with more.
     *
     * @param lines hears the story, if given
     */
    public Findings run(long seed, @Nullable Consumer<String> lines) {
        Totals earlier = new Totals();
        for (int round = 1; ; round++) {
            Scenario scenario = Scenario.of(
                    seed, new Scenario.Pace(round * TRIPS, round * TRIPS_PER_S, MISHAPS_PER_S, FAULTY_S), leftOut);
            try (ScenarioRun scenarioRun = new ScenarioRun(scenario, separation, planted)) {
                Story story = lines == null ? Story.UNTOLD : story(scenario, scenarioRun, lines);
                Findings findings = new Findings(story);
                Optional<Summary> thin = scenarioRun.run(findings, story).filter(Torture::isThin);
                if (thin.isPresent() && round == MAX_ROUNDS) {
                    findings.fail(Failure.Kind.THIN_TRAFFIC, "too few vehicles met, or no plan was changed");
                }
                findings.totals().add(earlier);
                if (thin.isEmpty() || findings.failure().isPresent()) {
                    return findings;
                }
                earlier = findings.totals();
            }
        }
    }

    private static boolean isThin(Summary run) {
        return run.peakVehicles() < MIN_PEAK_VEHICLES || run.changes().ofTrajectory() == 0;
    }

    /** Starts with the scenario. */
    private static Story story(Scenario scenario, ScenarioRun scenarioRun, Consumer<String> lines) {
        lines.accept(scenario.network().edges().size() + " edges; " + scenario.faults() + "; " + scenario.mishaps());
        scenario.demand().trips().stream().map(TripOrder::toString).forEach(lines);
        return (subject, what) -> lines.accept(
                String.format(Locale.ROOT, "%8.3f %s %s", scenarioRun.world().nowS(), subject, what.get()));
    }
}
