package dev.interlace.server.dispatch.link;

import dev.interlace.server.motion.State;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle says that it stops.
 *
 * @param orderNumber the highest order that it has obeyed
 * @param braking the state from which it brakes, or null if it stays at its origin
 * @param decelerationMps2 how hard; anything up to its comfortable rate means that rate
 */
public record HaltReport(
        long number,
        long heldVersion,
        long orderNumber,
        boolean broken,
        @Nullable State braking,
        double decelerationMps2) {}
