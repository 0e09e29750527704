/**
 * What the study command prints and writes: its table, summary, CSV files and report.
 */
@NullMarked
package dev.interlace.simulator.study;

import org.jspecify.annotations.NullMarked;
