/**
 * The HTML report of a run. It keeps one number for each trip; the rest grows with the map and not with the run.
 */
@NullMarked
package dev.interlace.simulator.output.html;

import org.jspecify.annotations.NullMarked;
