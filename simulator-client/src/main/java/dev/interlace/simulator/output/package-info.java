/**
 * The files that a run writes.
 */
@NullMarked
package dev.interlace.simulator.output;

import org.jspecify.annotations.NullMarked;
