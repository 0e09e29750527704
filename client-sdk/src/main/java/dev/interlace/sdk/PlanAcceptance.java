package dev.interlace.sdk;

import dev.interlace.v1.RefuseReason;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The vehicle's side of make before break: decides which of one trip's plans it drives. Confined to the scheduler. */
final class PlanAcceptance {
    /** What to answer. */
    sealed interface Verdict {}

    /** The plan is now in force. */
    record Accepted(Plan plan, boolean newRoute) implements Verdict {}

    /** The plan is a reminder, now in force, and gets no answer. */
    record Recalled(Plan plan) implements Verdict {}

    /** The plan is a reminder that puts the vehicle on the road, but the trip has been cancelled. */
    record Disowned() implements Verdict {}

    /** The plan is the one held already. */
    record Repeated() implements Verdict {}

    /** The plan is older than the one held, and gets no answer. */
    record Stale() implements Verdict {}

    /** The plan will never be driven. The fault, if not empty, says what is wrong with it. */
    record Refused(RefuseReason reason, String fault) implements Verdict {}

    private final Vehicle vehicle;
    private final PlanSlot slot;
    private final Halts halts;
    private boolean mayOmitThePast;
    private long refusedVersion;
    private RefuseReason refusedReason = RefuseReason.REFUSE_REASON_UNSPECIFIED;

    PlanAcceptance(Vehicle vehicle, PlanSlot slot, Halts halts) {
        this.vehicle = vehicle;
        this.slot = slot;
        this.halts = halts;
    }

    /** A server that has started afresh numbers its plans from 1 again. */
    void forgetRefusals() {
        refusedVersion = 0;
    }

    Verdict judge(dev.interlace.v1.Plan message, ServerClock clock) {
        // Another thread may report a breakdown, which must come wholly before the verdict or after it.
        synchronized (slot) {
            return judgeVersion(message, clock);
        }
    }

    Verdict judgeReminder(dev.interlace.v1.Plan message, ServerClock clock) {
        synchronized (slot) {
            if (message.getVersion() == 0 || slot.heldVersion() != 0) {
                return new Stale();
            }
            try {
                Plan plan = new Plan(message, vehicle, clock);
                return recall(halts.recalledUnder(limitM(message), plan), message.getHaltNumber());
            } catch (MalformedException e) {
                return malformed(message, e);
            }
        }
    }

    private Verdict judgeVersion(dev.interlace.v1.Plan message, ServerClock clock) {
        long version = message.getVersion();
        long heldVersion = slot.heldVersion();
        if (version == 0 || Long.compareUnsigned(version, heldVersion) < 0) {
            return new Stale();
        }
        if (version == heldVersion) {
            return new Repeated();
        }
        // The server may have given that ground away, so a better clock estimate must not change the answer.
        if (Long.compareUnsigned(version, refusedVersion) <= 0) {
            return new Refused(refusedReason, "");
        }
        Verdict verdict = judgeNew(message, clock);
        if (verdict instanceof Refused refused) {
            refusedVersion = version;
            refusedReason = refused.reason;
        }
        return verdict;
    }

    private Verdict judgeNew(dev.interlace.v1.Plan message, ServerClock clock) {
        if (message.getReplacesVersion() != slot.heldVersion() || message.getHaltNumber() != halts.latestNumber()) {
            return new Refused(RefuseReason.REFUSE_REASON_WRONG_VERSION, "");
        }
        if (halts.isBroken()) {
            return new Refused(RefuseReason.REFUSE_REASON_NOT_READY, "");
        }
        try {
            return offer(
                    new Plan(message, vehicle, clock),
                    message.getHaltNumber() != 0,
                    message.getRebased(),
                    limitM(message));
        } catch (MalformedException e) {
            return malformed(message, e);
        }
    }

    private static OptionalDouble limitM(dev.interlace.v1.Plan message) throws MalformedException {
        MalformedException.check(!Double.isNaN(message.getLimitM()), "its limit is not a number");
        return message.hasLimitM() ? OptionalDouble.of(message.getLimitM()) : OptionalDouble.empty();
    }

    private static Verdict malformed(dev.interlace.v1.Plan message, MalformedException e) {
        return new Refused(
                RefuseReason.REFUSE_REASON_MALFORMED,
                "refused plan " + message.getVersion() + " because " + e.getMessage());
    }

    private Verdict recall(Plan plan, long haltNumber) {
        if (!slot.offer(plan, () -> true)) {
            return plan.hasCertainlyNotLeft() ? new Stale() : new Disowned();
        }
        plan.clock().addDriver();
        halts.resumeFrom(haltNumber);
        mayOmitThePast = true; // It may have been held, for all that the vehicle remembers.
        return new Recalled(plan);
    }

    private static double deadlineS(Plan plan, @Nullable Plan held, boolean rebased) throws MalformedException {
        if (held == null) {
            return Math.min(plan.effectiveTimeS(), plan.departureTimeS());
        }
        return rebased ? ChangeDeadline.ifRebasedS(plan, held) : ChangeDeadline.afterS(plan, held);
    }

    /** Until when neither limit has had any effect. A plan whose limit is too near for the vehicle is too late. */
    private static double deadlineOfLimitsS(Plan plan, @Nullable Plan held, double nowS) {
        boolean overruns = plan.stoppedAtLimit().isPresent()
                && !plan.canStopBy(plan.limitM().orElse(Double.POSITIVE_INFINITY), nowS);
        return overruns
                ? Double.NEGATIVE_INFINITY
                : Math.min(plan.limitReachedS(), held == null ? Double.POSITIVE_INFINITY : held.limitReachedS());
    }

    private Verdict offer(Plan sent, boolean afterHalt, boolean rebased, OptionalDouble limitM)
            throws MalformedException {
        Plan held = slot.get();
        boolean isFirstOfTrip = slot.latest() == null;
        Plan whole = held != null && (afterHalt || rebased || mayOmitThePast) ? sent.continuing(held) : sent;
        double nowS = sent.clock().nowS();
        Plan plan = whole.limitedTo(limitM, nowS);
        double deadlineS = Math.min(deadlineS(plan, held, rebased), deadlineOfLimitsS(plan, held, nowS));
        // A vehicle on the road is better off with the newer plan, whatever its clock is like. A limit needs none.
        boolean clockWillDo = held != null || limitM.isPresent() || plan.clock().errorS() <= vehicle.clockToleranceS();
        if (!slot.offer(plan, () -> clockWillDo && plan.clock().hasNotPassed(deadlineS))) {
            RefuseReason reason =
                    clockWillDo ? RefuseReason.REFUSE_REASON_TOO_LATE : RefuseReason.REFUSE_REASON_NOT_READY;
            return new Refused(slot.isWithdrawn() ? RefuseReason.REFUSE_REASON_CANCELLED : reason, "");
        }
        halts.planAccepted();
        mayOmitThePast |= plan.isHolding() || rebased;
        if (isFirstOfTrip) {
            plan.clock().addDriver();
        }
        return new Accepted(plan, held == null || !held.hasSameRouteAs(plan));
    }
}
