package dev.interlace.server.dispatch;

import dev.interlace.server.coordination.Legs;
import dev.interlace.server.timetable.Plan;

/**
 * A plan as it goes to a vehicle.
 *
 * @param replacesVersion what the vehicle must hold to accept it, or 0
 * @param effectiveS until when it equals that plan, and so may be accepted
 */
public record Offer(
        long version, long replacesVersion, double effectiveS, Plan plan, double freeFlowS, Legs.Count legs) {}
