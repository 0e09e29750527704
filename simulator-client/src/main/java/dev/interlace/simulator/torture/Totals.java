package dev.interlace.simulator.torture;

import dev.interlace.simulator.fleet.Excuse;
import dev.interlace.simulator.fleet.Summary;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;

/** How much was put to the test, by name. Zeros are kept, since they show what was not. */
public final class Totals {
    private static final String LOCKS = "unavoidable locks, warned too late";

    private static final String LIMIT_STOPS = "stops at a limit";

    private final Map<String, Long> counts = new LinkedHashMap<>();

    public Totals() {
        add(0, 0, 0, 0, 0, 0);
        Arrays.stream(Mishap.values()).forEach(mishap -> add(name(mishap), 0));
        Arrays.stream(Excuse.values()).forEach(excuse -> add(name(excuse), 0));
        add(LOCKS, 0);
        add(LIMIT_STOPS, 0);
    }

    static String inWords(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    public void forEach(BiConsumer<String, Long> consumer) {
        counts.forEach(consumer);
    }

    public void add(Totals other) {
        other.forEach(this::add);
    }

    void add(Summary run) {
        add(run.trips(), run.refused(), run.towed(), run.changes().ofTrajectory(), run.stopOrders(), run.reconnects());
        add(LIMIT_STOPS, run.limitStops());
    }

    void add(Mishap mishap) {
        add(name(mishap), 1);
    }

    void addUnavoidableLock() {
        add(LOCKS, 1);
    }

    void add(Excuse excuse) {
        add(name(excuse), 1);
    }

    private void add(long trips, long refused, long towed, long planChanges, long stopOrders, long reconnects) {
        add("trips", trips);
        add("refused trips", refused);
        add("towed trips", towed);
        add("plan changes", planChanges);
        add("stop orders", stopOrders);
        add("reconnects", reconnects);
    }

    private void add(String name, long count) {
        counts.merge(name, count, Long::sum);
    }

    private static String name(Mishap mishap) {
        return "mishaps: " + inWords(mishap);
    }

    private static String name(Excuse excuse) {
        return "unavoidable collisions, " + inWords(excuse);
    }
}
