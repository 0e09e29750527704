package dev.interlace.server.dispatch.link;

/**
 * A vehicle says that it must drive no faster than some speed for a while.
 *
 * @param durationS counted from when it has braked to that speed
 */
public record SlowDown(long number, double speedMps, double durationS) {}
