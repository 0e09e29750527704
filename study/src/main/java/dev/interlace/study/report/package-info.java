/**
 * What the study command prints and writes: its table, summary, CSV files and report.
 */
@NullMarked
package dev.interlace.study.report;

import org.jspecify.annotations.NullMarked;
