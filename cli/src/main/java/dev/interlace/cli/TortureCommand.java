package dev.interlace.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.interlace.server.app.Logging;
import dev.interlace.server.dispatch.trip.Separation;
import dev.interlace.server.input.InputException;
import dev.interlace.simulator.torture.Findings;
import dev.interlace.simulator.torture.Mishap;
import dev.interlace.simulator.torture.PlantedFault;
import dev.interlace.simulator.torture.Soak;
import dev.interlace.simulator.torture.Torture;
import dev.interlace.simulator.torture.Totals;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Simulation testing. */
@Command(
        name = "torture",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = {
            "Tests the server and the SDK on random towns, fleets and faults.",
            "Nobody may collide, and every trip must end once the faults heal."
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  interlace torture --seeds 1000",
            "  interlace torture --seed 42",
            "  interlace torture --soak-hours 24"
        })
final class TortureCommand implements Callable<Integer> {
    private static final int MAX_SOAK_HOURS = 1000;
    private static final int MAX_THREADS = 1024;

    @Spec
    private @Nullable CommandSpec command;

    @Option(names = "--seeds", paramLabel = "N", description = "Run N seeds (default: 200).")
    private @Nullable Integer seeds;

    @Option(names = "--first-seed", paramLabel = "S", description = "Count them from S (default: 1).")
    private @Nullable Long firstSeed;

    @Option(
            names = "--seed",
            paramLabel = "S",
            description = "Replay one seed and print its story, or pick the soak's.")
    private @Nullable Long seed;

    @Option(names = "--plant", paramLabel = "FAULT", description = "Put a bug in the server: ${COMPLETION-CANDIDATES}.")
    private @Nullable PlantedFault plant;

    @Option(
            names = "--without",
            split = ",",
            paramLabel = "MISHAP",
            description = "Leave these out: ${COMPLETION-CANDIDATES}.")
    private List<Mishap> leftOut = List.of();

    @Option(names = "--separation", paramLabel = "KIND", description = "timed (the default) or confirmed.")
    private Separation separation = Separation.TIMED;

    @Option(names = "--threads", paramLabel = "N", description = "Run N seeds at a time (default: one for each core).")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--soak-hours",
            paramLabel = "H",
            description = "Run one town for H simulated hours instead, and check that nothing grows.")
    private @Nullable Integer soakHours;

    private final Totals totals = new Totals();
    private int ran;
    private int failed;

    @Override
    public Integer call() throws InterruptedException, ExecutionException {
        checkFlags();
        Logging.warningsOnly();
        Torture torture = new Torture(separation, plant == null ? Set.of() : Set.of(plant), Set.copyOf(leftOut));
        if (soakHours != null) {
            long soakSeed = requireNonNullElse(seed, 1L);
            take(soakSeed, new Soak(Soak::heapAfterGcMb, this::print).run(soakSeed, soakHours));
        } else if (seed != null) {
            take(seed, torture.run(seed, out()::println));
        } else {
            torture.run(requireNonNullElse(firstSeed, 1L), requireNonNullElse(seeds, 200), threads, this::take);
        }
        totals.forEach((name, count) -> out().printf(Locale.ROOT, "%10d %s%n", count, name));
        out().println(failed + " of " + ran + " seeds failed");
        return failed == 0 ? Interlace.SOUND : Interlace.UNSOUND;
    }

    private void checkFlags() {
        if ((seeds != null || firstSeed != null) && (seed != null || soakHours != null)) {
            throw new InputException("--seeds and --first-seed cannot be combined with --seed or --soak-hours");
        }
        if ((plant != null || !leftOut.isEmpty() || separation != Separation.TIMED) && soakHours != null) {
            throw new InputException("--plant, --without and --separation cannot be combined with --soak-hours");
        }
        FlagChecks.checkRange("--seeds", requireNonNullElse(seeds, 1), 1, Integer.MAX_VALUE);
        FlagChecks.checkRange("--threads", threads, 1, MAX_THREADS);
        FlagChecks.checkRange(
                "--soak-hours", requireNonNullElse(soakHours, Soak.MIN_HOURS), Soak.MIN_HOURS, MAX_SOAK_HOURS);
    }

    private void take(long ofSeed, Findings findings) {
        ran++;
        totals.add(findings.totals());
        findings.failure().ifPresent(failure -> {
            failed++;
            out().println("seed " + ofSeed + ": " + failure);
        });
    }

    private void print(Soak.Hour hour) {
        out().printf(
                        Locale.ROOT,
                        "hour %3d: heap %.2f MB, %.1f plans, %.1f passages%n",
                        hour.number(),
                        hour.heapMb(),
                        hour.plans(),
                        hour.passages());
    }

    private PrintWriter out() {
        return requireNonNull(command).commandLine().getOut();
    }
}
