/**
 * Self-contained HTML pages with inline SVG plots. They hold no script and load nothing. All text that is passed in
 * is escaped.
 */
@NullMarked
package dev.interlace.simulator.report;

import org.jspecify.annotations.NullMarked;
