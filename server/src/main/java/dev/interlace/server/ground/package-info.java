/**
 * Where bodies can touch: the ground that a vehicle sweeps along a track, and the conflicts between sweeps. All of
 * it comes from geometry, so crossings, merges, following, U-turns and narrow bends are one case.
 */
@NullMarked
package dev.interlace.server.ground;

import org.jspecify.annotations.NullMarked;
