/**
 * What confirmed separation rests on: which ground each vehicle has been granted, and that no two have the same. It
 * knows positions and shapes, and nothing of time, plans, routing or dispatch.
 */
@NullMarked
package dev.interlace.server.interlocking;

import org.jspecify.annotations.NullMarked;
