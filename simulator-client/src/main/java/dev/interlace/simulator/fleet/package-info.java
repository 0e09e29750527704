/**
 * Synthetic vehicles, each an SDK client, and what is measured about them. The same code runs in virtual and in real
 * time; a World supplies the difference.
 */
@NullMarked
package dev.interlace.simulator.fleet;

import org.jspecify.annotations.NullMarked;
