package dev.interlace.server.dispatch.link;

import dev.interlace.server.coordination.Legs;
import dev.interlace.server.timetable.Plan;

/**
 * A plan as it goes to a vehicle.
 *
 * @param replacesVersion what the vehicle must hold to accept it, or 0
 * @param haltNumber the vehicle's latest halt, or 0
 * @param effectiveS until when it equals what the vehicle drives, and so may be accepted
 * @param rebased whether it goes on from where the vehicle was seen, and not from its plan
 * @param inDoubt whether it goes to a vehicle that may not remember which of two plans it drives
 */
public record Offer(
        long version,
        long replacesVersion,
        long haltNumber,
        double effectiveS,
        Plan plan,
        double freeFlowS,
        Legs.Count legs,
        boolean rebased,
        boolean inDoubt) {

    public Offer rebasedIf(boolean isRebased) {
        return new Offer(version, replacesVersion, haltNumber, effectiveS, plan, freeFlowS, legs, isRebased, inDoubt);
    }

    public Offer inDoubtIf(boolean isInDoubt) {
        return new Offer(version, replacesVersion, haltNumber, effectiveS, plan, freeFlowS, legs, rebased, isInDoubt);
    }
}
