package dev.interlace.sdk;

import dev.interlace.v1.Limits;
import dev.interlace.v1.StopLimit;

/**
 * Moves a trip's limit on as the server allows, and makes the Halt when the vehicle begins to brake for it. The braking
 * itself is in the plan, and needs nothing from here. Confined to the scheduler.
 */
final class LimitWatch {
    private final Scheduler scheduler;
    private final PlanSlot slot;
    private final TripListener listener;
    private final Runnable haltAtLimit;

    /** When the earliest timer is due. */
    private double dueS = Double.POSITIVE_INFINITY;

    LimitWatch(Scheduler scheduler, PlanSlot slot, TripListener listener, Runnable haltAtLimit) {
        this.scheduler = scheduler;
        this.slot = slot;
        this.listener = listener;
        this.haltAtLimit = haltAtLimit;
    }

    void onLimits(Limits message) {
        for (StopLimit limit : message.getLimitsList()) {
            Plan renewed = slot.moveLimit(limit.getVersion(), limit.getPositionM());
            if (renewed != null) {
                Callbacks.run(() -> listener.onLimitMoved(renewed));
            }
        }
        review();
    }

    /** Call this whenever the plan has changed. */
    void review() {
        Plan plan = slot.get();
        if (plan != null && plan.limitReachedS() < dueS) {
            double timeS = plan.limitReachedS();
            dueS = timeS;
            scheduler.schedule(() -> onTimer(timeS), Math.max(1, plan.clock().nanosUntil(timeS)));
        }
    }

    private void onTimer(double timeS) {
        if (timeS == dueS) {
            dueS = Double.POSITIVE_INFINITY;
            haltIfReached();
            review();
        }
    }

    private void haltIfReached() {
        Plan plan = slot.get();
        if (plan != null && plan.clock().nowS() >= plan.limitReachedS()) {
            haltAtLimit.run();
            Callbacks.run(listener::onLimitReached);
        }
    }
}
