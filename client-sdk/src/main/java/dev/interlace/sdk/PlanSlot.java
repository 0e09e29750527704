package dev.interlace.sdk;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The plan in force, which may be changed only before a deadline and is read without a lock.
 *
 * <p>Checking the clock and then storing the plan would not do: if the writer paused between the two, a control loop
 * could drive the old plan past the deadline and then jump to the new one. So a change is published first and judged
 * afterwards, by the writer or by any reader that meets it, and the first verdict binds everyone. A reader that misses
 * the change ran before the clock was checked, when both plans were still equal.
 */
final class PlanSlot {
    private record Change(
            @Nullable Plan from, @Nullable Plan to, BooleanSupplier inTime, AtomicReference<Boolean> verdict) {
        boolean isMade() {
            if (verdict.get() == null) {
                verdict.compareAndSet(null, inTime.getAsBoolean());
            }
            return Boolean.TRUE.equals(verdict.get());
        }
    }

    private volatile @Nullable Plan settled;
    private volatile @Nullable Change pending;
    private volatile boolean withdrawn;

    @Nullable
    Plan get() {
        Change change = pending;
        if (change == null) {
            return settled;
        }
        return change.isMade() ? change.to : change.from;
    }

    boolean isWithdrawn() {
        return withdrawn;
    }

    /** Puts the plan in force, unless it is too late or the slot is withdrawn. */
    synchronized boolean offer(Plan plan, BooleanSupplier inTime) {
        return !withdrawn && change(plan, inTime);
    }

    /** Empties the slot for good, unless the vehicle may have left. */
    synchronized boolean withdraw() {
        Plan plan = get();
        if (plan == null || change(null, () -> plan.clock().hasNotPassed(Math.nextDown(plan.departureTimeS())))) {
            withdrawn = true;
        }
        return withdrawn;
    }

    private boolean change(@Nullable Plan to, BooleanSupplier inTime) {
        Change change = new Change(settled, to, inTime, new AtomicReference<>());
        pending = change;
        settled = get();
        pending = null;
        return change.isMade();
    }
}
