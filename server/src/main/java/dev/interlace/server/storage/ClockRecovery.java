package dev.interlace.server.storage;

import dev.interlace.server.stored.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Works out what the last leader's clock would read now. Vehicles have driven on by it, so the time in between counts.
 *
 * <p>Within the boot that made the last reading, the host's uptime gives that. Otherwise the time of day does, if the
 * hosts agree on it. The entries give a check that needs no such trust: the clock is at least what any of them says
 * plus the monotonic time since it came. For a member that has been getting them as they were made, that is nearly
 * exact too. Thread-safe.
 */
final class ClockRecovery {
    private static final double NANOS_PER_S = 1e9;

    /** Older readings are dropped, before the hosts' monotonic clocks can drift apart. */
    private static final double MEMORY_S = 10;

    /** The most by which the freshest of the entries that came in real time is taken to have been late. */
    private static final double DELAY_S = 0.25;

    /** Catching up comes in bursts, which cannot keep in step with the clock for this long and this many readings. */
    private static final double IN_STEP_S = 2;

    private static final int IN_STEP_READINGS = 4;

    private static final double SPACING_S = 0.1;

    /** A stored time of day may be this far ahead of ours before ours is known to be useless. */
    private static final double SET_BACK_S = 0.05;

    /**
     * What the clock reads, and how far the time of day had a say in it.
     *
     * @param dayAheadS the real seconds by which the time of day is known to be ahead, or if negative, behind
     * @param unconfirmedS the real seconds since the last reading for which there is only the time of day's word
     */
    record Estimate(double timeS, double dayAheadS, double unconfirmedS) {}

    private record Reading(double timeS, long cameNanos, boolean mayBeLive) {}

    private final Deque<Reading> readings = new ArrayDeque<>();
    private Clock last = Clock.getDefaultInstance();

    /** {@code mayBeLive} is false for what comes from a snapshot, or was on disk at the start. */
    synchronized void saw(Clock clock, long nowNanos, boolean mayBeLive) {
        if (clock.getId().isEmpty()) {
            return;
        }
        if (!clock.getId().equals(last.getId())) {
            readings.clear();
        }
        last = clock;
        Reading fresh = new Reading(clock.getTimeS(), nowNanos, mayBeLive);
        Reading before = readings.peekLast();
        if (before != null && slot(before) == slot(fresh)) {
            fresh = atLeastS(readings.removeLast(), nowNanos) > fresh.timeS() ? before : fresh;
        }
        readings.add(fresh);
        readings.removeIf(old -> nowNanos - old.cameNanos() > MEMORY_S * NANOS_PER_S);
    }

    /** Only the best reading of each is kept. */
    private static long slot(Reading reading) {
        return Math.floorDiv(reading.cameNanos(), (long) (SPACING_S * NANOS_PER_S));
    }

    private double atLeastS(Reading reading, long nowNanos) {
        return reading.timeS() + last.getRate() * (nowNanos - reading.cameNanos()) / NANOS_PER_S;
    }

    /** Empty if the time of day is known to be wrong and nothing else tells. There must have been a reading. */
    synchronized Optional<Estimate> estimate(HostTime now) {
        double rate = last.getRate();
        double byDayS = afterLastS(now.unixNanos() - last.getUnixTimeNs());
        double leastS = leastS(now.nanos());
        double tooEarlyS = leastS - rate * SET_BACK_S;
        OptionalLong awayNanos = now.nanosSince(last);
        if (awayNanos.isPresent() && afterLastS(awayNanos.getAsLong()) >= tooEarlyS) {
            return confirmed(Math.max(afterLastS(awayNanos.getAsLong()), leastS), byDayS);
        }
        if (wasInStep(leastS, now.nanos())) {
            return confirmed(byDayS >= leastS && byDayS <= leastS + rate * DELAY_S ? byDayS : leastS, byDayS);
        }
        double timeS = Math.max(byDayS, leastS);
        return byDayS < tooEarlyS ? Optional.empty() : Optional.of(new Estimate(timeS, 0, (timeS - leastS) / rate));
    }

    private Optional<Estimate> confirmed(double timeS, double byDayS) {
        return Optional.of(new Estimate(timeS, (byDayS - timeS) / last.getRate(), 0));
    }

    private double afterLastS(long realNanos) {
        return last.getTimeS() + last.getRate() * realNanos / NANOS_PER_S;
    }

    private double leastS(long nowNanos) {
        return readings.stream()
                .mapToDouble(reading -> atLeastS(reading, nowNanos))
                .max()
                .orElseThrow();
    }

    private boolean wasInStep(double leastS, long nowNanos) {
        var cameNanos = readings.stream()
                .filter(Reading::mayBeLive)
                .filter(reading -> atLeastS(reading, nowNanos) >= leastS - last.getRate() * DELAY_S)
                .mapToLong(Reading::cameNanos)
                .summaryStatistics();
        return cameNanos.getCount() >= IN_STEP_READINGS
                && cameNanos.getMax() - cameNanos.getMin() >= IN_STEP_S * NANOS_PER_S;
    }
}
