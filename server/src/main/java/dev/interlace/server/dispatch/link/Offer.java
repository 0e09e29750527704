package dev.interlace.server.dispatch.link;

import dev.interlace.server.coordination.Legs;
import dev.interlace.server.timetable.Plan;

/**
 * A plan as it goes to a vehicle.
 *
 * @param replacesVersion what the vehicle must hold to accept it, or 0
 * @param haltNumber the vehicle's latest halt, or 0
 * @param effectiveS until when it equals what the vehicle drives, and so may be accepted
 */
public record Offer(
        long version,
        long replacesVersion,
        long haltNumber,
        double effectiveS,
        Plan plan,
        double freeFlowS,
        Legs.Count legs) {}
