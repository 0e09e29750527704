package dev.interlace.sdk;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The plan in force, which may be changed only before a deadline and is read without a lock.
 *
 * <p>Checking the clock and then storing the plan would not do: if the writer paused between the two, a control loop
 * could drive the old plan past the deadline and then jump to the new one. So a change is published first and judged
 * afterwards, by the writer or by any reader that meets it, and the first verdict binds everyone. A reader that misses
 * the change ran before the clock was checked, when both plans were still equal. A stop is decided in the
 * same way, so it never starts before an instant that a reader has driven. Writers hold this object's lock.
 */
final class PlanSlot {
    private static final class Change {
        private final Supplier<Optional<Plan>> decision;
        private final AtomicReference<@Nullable Optional<Plan>> verdict = new AtomicReference<>();

        Change(Supplier<Optional<Plan>> decision) {
            this.decision = decision;
        }

        @Nullable
        Plan outcome() {
            if (verdict.get() == null) {
                verdict.compareAndSet(null, decision.get());
            }
            return requireNonNull(verdict.get()).orElse(null);
        }
    }

    private volatile @Nullable Plan settled;
    private volatile @Nullable Change pending;
    private volatile @Nullable Plan latest;
    private volatile boolean withdrawn;
    private volatile boolean cleared;
    private volatile boolean hadLimit;

    @Nullable
    Plan get() {
        Change change = pending;
        return change == null ? settled : change.outcome();
    }

    /** The last plan that was in force, even if it has been dropped since. */
    @Nullable
    Plan latest() {
        return latest;
    }

    long heldVersion() {
        Plan plan = latest;
        return plan == null ? 0 : plan.version();
    }

    /** Whether any of its plans has had a limit. */
    boolean hadLimit() {
        return hadLimit;
    }

    boolean isCleared() {
        return cleared;
    }

    boolean isWithdrawn() {
        return withdrawn;
    }

    /** Puts the plan in force, unless it is too late or the slot is withdrawn. */
    synchronized boolean offer(Plan plan, BooleanSupplier inTime) {
        Optional<Plan> held = Optional.ofNullable(settled);
        return !withdrawn && !cleared && change(() -> inTime.getAsBoolean() ? Optional.of(plan) : held) == plan;
    }

    /** Empties the slot for good, unless the vehicle may have left. */
    synchronized boolean withdraw() {
        if (halt(plan -> plan) == null) {
            withdrawn = true;
        }
        return withdrawn;
    }

    /** Empties the slot if the vehicle has certainly not left, and otherwise applies the stop. Gives the result. */
    synchronized @Nullable Plan halt(UnaryOperator<Plan> stop) {
        Optional<Plan> held = Optional.ofNullable(settled);
        return cleared
                ? settled
                : change(() -> held.filter(plan -> !plan.hasCertainlyNotLeft()).flatMap(plan -> stopped(plan, stop)));
    }

    /** A braking for the limit that has begun stays, and the limit binds whatever the stop makes of the motion. */
    private static Optional<Plan> stopped(Plan plan, UnaryOperator<Plan> stop) {
        double nowS = plan.clock().nowS();
        if (plan.limitM().isEmpty()) {
            return Optional.of(stop.apply(plan));
        } else if (plan.arcs().isEmpty()) {
            return Optional.empty();
        }
        Plan driven = nowS < plan.limitReachedS()
                ? plan
                : plan.stoppedAtLimit().orElseThrow().limitedTo(plan.limitM(), nowS);
        Plan result = stop.apply(driven);
        // A stop from a measurement may start a moment after this reading of the clock, and only its motion counts.
        double fromS =
                Math.max(nowS, Math.min(result.effectiveTimeS(), plan.clock().nowS()));
        return Optional.of(result.limitedTo(result.limitWithin(plan.limitM().getAsDouble()), fromS));
    }

    /** Moves the limit of a version on, unless the vehicle has begun to brake for it. Null if nothing has changed. */
    synchronized @Nullable Plan moveLimit(long version, double positionM) {
        Plan held = settled;
        if (held == null
                || held.version() != version
                || !(held.limitWithin(positionM).getAsDouble() > held.limitM().orElse(Double.POSITIVE_INFINITY))) {
            return null;
        }
        Plan renewed = held.limitedTo(held.limitWithin(positionM), held.clock().nowS());
        return offer(renewed, () -> held.clock().nowS() < held.limitReachedS()) ? renewed : null;
    }

    /** Gives no setpoint after the present, whatever comes. */
    synchronized void clear() {
        cleared = true;
        Optional<Plan> held = Optional.ofNullable(settled);
        change(() -> held.flatMap(Plan::stoppedAtLimit).map(Plan::cleared));
    }

    private @Nullable Plan change(Supplier<Optional<Plan>> decision) {
        pending = new Change(decision);
        Plan plan = get();
        settled = plan;
        pending = null;
        if (plan != null) {
            latest = plan;
            hadLimit = hadLimit || plan.limitM().isPresent();
        }
        return plan;
    }
}
