/**
 * Reads tables, numbers and times as people and spreadsheets write them. It knows nothing of trips.
 */
@NullMarked
package dev.interlace.simulator.demand.text;

import org.jspecify.annotations.NullMarked;
