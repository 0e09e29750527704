package dev.interlace.sdk;

import dev.interlace.sdk.TripEnd.Reason;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Decides when and how a trip ends, with the server's word or without it. Confined to the scheduler. */
final class TripEnding {
    /** How long after arrival to wait for TripEnded, which proves that the vehicle's id is free again. */
    private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(2);

    /** A link that is down gets this many graces, as the server is waiting to hear that the vehicle arrived. */
    private static final int MAX_GRACES = 5;

    /** A plan with less than this left is over, as far as the log is concerned. */
    private static final double ALL_BUT_OVER_S = 0.1;

    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final ArrivalCheck arrivals;
    private final Scheduler scheduler;
    private final PlanSlot slot;
    private final ServerLink link;
    private final RepeatedRequests requests;
    private final TripListener listener;

    /** Halts a vehicle that is not where its plan has it, and says whether it did. */
    private final BooleanSupplier haltIfOffPlan;

    private final Runnable onEnded;

    private @Nullable TripEnd serversEnd;
    private boolean ended;
    private boolean unheard;

    TripEnding(
            Scheduler scheduler,
            PlanSlot slot,
            ServerLink link,
            RepeatedRequests requests,
            TripListener listener,
            ArrivalCheck arrivals,
            BooleanSupplier haltIfOffPlan,
            Runnable onEnded) {
        this.arrivals = arrivals;
        this.haltIfOffPlan = haltIfOffPlan;
        this.scheduler = scheduler;
        this.slot = slot;
        this.link = link;
        this.requests = requests;
        this.listener = listener;
        this.onEnded = onEnded;
    }

    boolean hasEnded() {
        return ended;
    }

    /** Whether it has ended with the server out of reach, and not known to have heard of the arrival. */
    boolean isUnheard() {
        return unheard;
    }

    /** The server knows the trip no more. A vehicle that has a plan to its destination drives it alone. */
    void serverEnded(TripEnd end) {
        if (slot.isWithdrawn()) {
            end(new TripEnd(Reason.CANCELLED, ""));
        } else if (end.reason() == Reason.CLEARED) {
            slot.clear();
            end(end);
        } else if (slot.withdraw()) {
            end(end.reason() == Reason.ARRIVED ? new TripEnd(Reason.UNKNOWN_TRIP, "no plan came in time") : end);
        } else {
            driveOnAlone(end);
        }
    }

    private void driveOnAlone(TripEnd cause) {
        serversEnd = cause;
        disconnect();
        Plan plan = slot.get();
        if (plan != null
                && !plan.isHolding()
                && plan.clock().nowS() + plan.clock().errorS() + ALL_BUT_OVER_S < plan.arrivalTimeS()) {
            Callbacks.run(() ->
                    listener.onProblem("the server has dropped the trip (" + cause + "); driving the plan to its end"));
        }
        review();
    }

    /** Call this whenever the plan has changed. */
    void review() {
        Plan plan = slot.latest();
        if (plan != null) {
            watch(plan);
        }
    }

    private void watch(Plan plan) {
        if (!isDecisive(plan)) {
            return;
        }
        long delayNanos = plan.clock().nanosUntil(plan.arrivalTimeS());
        if (plan.isHolding()) {
            if (serversEnd != null) {
                end(new TripEnd(Reason.UNKNOWN_TRIP, "the server has dropped the held trip (" + serversEnd + ")"));
            }
        } else if (delayNanos > 0) {
            scheduler.schedule(() -> watch(plan), delayNanos);
        } else if (isOnRoad() && (isShortOfItsEnd() || (serversEnd == null && arrivals.awaitsMeasurement(plan)))) {
            scheduler.schedule(() -> watch(plan), POLL_NANOS);
        } else if (isOnRoad() && haltIfOffPlan.getAsBoolean()) {
            return; // The clock says that it has arrived, and its position that it has not. The Halt is watched now.
        } else if (serversEnd != null) {
            end(arrival());
        } else {
            if (isOnRoad()) {
                requests.arrive();
            }
            awaitServer(plan, 1);
        }
    }

    /** The Halt for its limit is about to be made. */
    private boolean isShortOfItsEnd() {
        Plan held = slot.get();
        return held != null && Double.isFinite(held.limitReachedS());
    }

    private boolean isOnRoad() {
        return !slot.isWithdrawn() && !requests.isRemoved();
    }

    /** The arrival of a plan that a stop has kept at its origin means nothing: another plan will come. */
    private boolean isDecisive(Plan plan) {
        return !ended && isLatest(plan) && (slot.get() != null || slot.isWithdrawn());
    }

    private boolean isLatest(Plan plan) {
        Plan latest = slot.latest();
        return latest != null && latest.withoutLimit() == plan.withoutLimit();
    }

    private void awaitServer(Plan plan, int graces) {
        boolean wasUp = link.isUp();
        scheduler.schedule(
                () -> {
                    if (!isDecisive(plan)) {
                        return;
                    }
                    if ((wasUp && link.isUp()) || graces == MAX_GRACES) {
                        unheard = serversEnd == null && needsTelling();
                        end(arrival());
                    } else {
                        awaitServer(plan, graces + 1);
                    }
                },
                GRACE_NANOS);
    }

    /** Only the server's answer will do. A link that seems to be up may have lost the last message. */
    private boolean needsTelling() {
        return requests.hadLimit() || requests.hasArrived() || requests.isRemoved();
    }

    private TripEnd arrival() {
        if (requests.isRemoved()) {
            return new TripEnd(Reason.CLEARED, "");
        }
        if (serversEnd != null && (serversEnd.reason() == Reason.ARRIVED || serversEnd.reason() == Reason.CANCELLED)) {
            return serversEnd;
        }
        return new TripEnd(slot.isWithdrawn() || requests.isAbandoned() ? Reason.CANCELLED : Reason.ARRIVED, "");
    }

    void end(TripEnd end) {
        if (ended) {
            return;
        }
        ended = true;
        disconnect();
        Plan plan = slot.latest();
        if (plan != null) {
            plan.clock().removeDriver();
        }
        onEnded.run();
        Callbacks.run(() -> listener.onEnd(end));
    }

    private void disconnect() {
        link.close();
        requests.streamLost();
    }
}
