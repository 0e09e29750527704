package dev.interlace.simulator.faults;

import dev.interlace.sdk.Scheduler;
import java.util.SplittableRandom;

/** A scheduler as one vehicle sees it: with a clock that is off, and runs a little fast or slow. */
public final class SkewedScheduler implements Scheduler {
    /** What the vehicle may promise of its clock. */
    public static final double MAX_DRIFT_PPM = 100;

    /** The rest of the promise is left for the real clock underneath. */
    private static final double DRIFT = 0.8 * MAX_DRIFT_PPM / 1e6;

    private final Scheduler truth;
    private final long startNanos;
    private final long offsetNanos;
    private final double drift;

    public SkewedScheduler(Scheduler truth, double maxSkewS, SplittableRandom random) {
        this.truth = truth;
        this.startNanos = truth.nanoTime();
        this.offsetNanos = (long) (random.nextDouble(-1, 1) * maxSkewS * 1e9);
        this.drift = random.nextDouble(-DRIFT, DRIFT);
    }

    @Override
    public long nanoTime() {
        long nowNanos = truth.nanoTime();
        return nowNanos + offsetNanos + (long) (drift * (nowNanos - startNanos));
    }

    @Override
    public void schedule(Runnable task, long delayNanos) {
        // The extra nanosecond covers the rounding of the drift, so that no task runs early.
        truth.schedule(task, delayNanos <= 0 ? 0 : (long) Math.ceil(delayNanos / (1 + drift) + 1));
    }
}
