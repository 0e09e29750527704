package dev.interlace.server.dispatch;

import dev.interlace.server.motion.State;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle says that it stops.
 *
 * @param orderNumber the highest order that it has obeyed
 * @param braking the state from which it brakes fully, or null if it stays at its origin
 */
public record HaltReport(
        long number,
        long heldVersion,
        long orderNumber,
        boolean broken,
        @Nullable State braking) {}
