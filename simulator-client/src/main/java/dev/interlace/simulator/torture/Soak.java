package dev.interlace.simulator.torture;

import dev.interlace.server.dispatch.trip.Separation;
import dev.interlace.simulator.fleet.Story;
import dev.interlace.simulator.fleet.World;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;

/** Hours of steady traffic with every kind of fault, on one server, which must not grow. */
public final class Soak {
    /** The first third is compared with the last. */
    public static final int MIN_HOURS = 3;

    private static final double TRIPS_PER_S = 0.1;
    private static final double MISHAPS_PER_S = 0.01;
    private static final int HOUR_S = 3600;
    private static final int LOOKS_PER_HOUR = 360;

    /** The fleet keeps a few bytes of each trip for its summary, and the JVM settles too. */
    private static final double HEAP_SLACK_MB = 1;

    /** Chance makes one hour busier than another. */
    private static final double TIMETABLE_SLACK = 1.5;

    /**
     * One hour.
     *
     * @param heapMb at its end
     * @param plans the timetable's mean size, with {@code passages}
     */
    public record Hour(int number, double heapMb, double plans, double passages) {}

    private final DoubleSupplier heapMb;
    private final Consumer<Hour> onHour;
    private final List<Hour> hours = new ArrayList<>();
    private int looks;
    private double plans;
    private double passages;

    public Soak(DoubleSupplier heapMb, Consumer<Hour> onHour) {
        this.heapMb = heapMb;
        this.onHour = onHour;
    }

    /** Of the whole process, fleet included. */
    public static double heapAfterGcMb() {
        MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
        memory.gc();
        return memory.getHeapMemoryUsage().getUsed() / 1e6;
    }

    /** Call it once. */
    public Findings run(long seed, int hourCount) {
        return run(seed, hourCount, world -> {});
    }

    /** {@code beforeTraffic} lets a test plant a leak, for which the server has no code. */
    Findings run(long seed, int hourCount, Consumer<World> beforeTraffic) {
        double endS = (double) hourCount * HOUR_S;
        Scenario.Pace pace = new Scenario.Pace((int) (endS * TRIPS_PER_S), TRIPS_PER_S, MISHAPS_PER_S, endS);
        Findings findings = new Findings(Story.UNTOLD);
        try (ScenarioRun scenarioRun =
                new ScenarioRun(Scenario.of(seed, pace, Set.of()).withEveryFault(), Separation.TIMED, Set.of())) {
            beforeTraffic.accept(scenarioRun.world());
            lookLater(scenarioRun.world(), hourCount);
            if (scenarioRun.run(findings, Story.UNTOLD).isPresent()) {
                // The last trip may have ended just short of the hour.
                scenarioRun.world().advanceTo(endS + 1);
                checkFlat(hours, findings);
            }
        }
        return findings;
    }

    private void lookLater(World world, int hourCount) {
        world.after(
                (double) HOUR_S / LOOKS_PER_HOUR,
                () -> world.operator().status(status -> {
                    plans += status.getBookedPlans();
                    passages += status.getBookedPassages();
                    if (++looks == LOOKS_PER_HOUR) {
                        endHour();
                    }
                    if (hours.size() < hourCount) {
                        lookLater(world, hourCount);
                    }
                }));
    }

    private void endHour() {
        Hour hour = new Hour(hours.size() + 1, heapMb.getAsDouble(), plans / looks, passages / looks);
        hours.add(hour);
        onHour.accept(hour);
        looks = 0;
        plans = 0;
        passages = 0;
    }

    static void checkFlat(List<Hour> hours, Findings findings) {
        List<Hour> early = hours.subList(0, hours.size() / 3);
        List<Hour> late = hours.subList(hours.size() - early.size(), hours.size());
        if (mean(late, Hour::heapMb) > mean(early, Hour::heapMb) + HEAP_SLACK_MB) {
            findings.fail(Failure.Kind.GROWTH, "the heap grows");
        }
        if (mean(late, Hour::plans) > TIMETABLE_SLACK * mean(early, Hour::plans)
                || mean(late, Hour::passages) > TIMETABLE_SLACK * mean(early, Hour::passages)) {
            findings.fail(Failure.Kind.GROWTH, "the timetable grows");
        }
    }

    private static double mean(List<Hour> hours, ToDoubleFunction<Hour> figure) {
        return hours.stream().mapToDouble(figure).average().orElseThrow();
    }
}
