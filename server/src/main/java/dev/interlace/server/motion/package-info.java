/**
 * Motion along a line, with no other traffic in sight: trajectories, the fastest one that limits allow, and the ways
 * to lose time.
 */
@NullMarked
package dev.interlace.server.motion;

import org.jspecify.annotations.NullMarked;
