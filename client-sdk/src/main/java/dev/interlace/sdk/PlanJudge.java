package dev.interlace.sdk;

import dev.interlace.v1.RefuseReason;
import org.jspecify.annotations.Nullable;

/** The vehicle's side of make before break: decides which of one trip's plans it drives. Confined to the scheduler. */
final class PlanJudge {
    /** What to answer. */
    sealed interface Verdict {}

    /** The plan is now in force. */
    record Accepted(Plan plan, boolean newRoute) implements Verdict {}

    /** The plan is the one held already. */
    record Repeated() implements Verdict {}

    /** The plan is older than the one held, and gets no answer. */
    record Stale() implements Verdict {}

    /** The plan will never be driven. The fault, if not empty, says what is wrong with it. */
    record Refused(RefuseReason reason, String fault) implements Verdict {}

    private final Vehicle vehicle;
    private final PlanSlot slot;
    private @Nullable Plan accepted;
    private long refusedVersion;
    private RefuseReason refusedReason = RefuseReason.REFUSE_REASON_UNSPECIFIED;

    PlanJudge(Vehicle vehicle, PlanSlot slot) {
        this.vehicle = vehicle;
        this.slot = slot;
    }

    /** The last plan accepted, even if it has been dropped since. */
    @Nullable
    Plan accepted() {
        return accepted;
    }

    long heldVersion() {
        return accepted == null ? 0 : accepted.version();
    }

    /** A server that has started afresh numbers its plans from 1 again. */
    void forgetRefusals() {
        refusedVersion = 0;
    }

    Verdict judge(dev.interlace.v1.Plan message, ServerClock clock) {
        long version = message.getVersion();
        if (version == 0 || Long.compareUnsigned(version, heldVersion()) < 0) {
            return new Stale();
        }
        if (version == heldVersion()) {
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
        if (message.getReplacesVersion() != heldVersion()) {
            return new Refused(RefuseReason.REFUSE_REASON_WRONG_VERSION, "");
        }
        try {
            return offer(new Plan(message, vehicle, clock));
        } catch (MalformedException e) {
            return new Refused(
                    RefuseReason.REFUSE_REASON_MALFORMED,
                    "refused plan " + message.getVersion() + " because " + e.getMessage());
        }
    }

    private Verdict offer(Plan plan) throws MalformedException {
        Plan held = accepted;
        double deadlineS =
                held == null ? Math.min(plan.effectiveTimeS(), plan.departureTimeS()) : plan.deadlineAfterS(held);
        if (!slot.offer(plan, () -> plan.clock().hasNotPassed(deadlineS))) {
            return new Refused(
                    slot.isWithdrawn() ? RefuseReason.REFUSE_REASON_CANCELLED : RefuseReason.REFUSE_REASON_TOO_LATE,
                    "");
        }
        accepted = plan;
        if (held == null) {
            plan.clock().addDriver();
        }
        return new Accepted(plan, held == null || !held.hasSameRouteAs(plan));
    }
}
