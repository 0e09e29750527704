/**
 * The trips that a fleet is asked to drive, read from a file or drawn at random. docs/demand.md describes the
 * formats.
 */
@NullMarked
package dev.interlace.simulator.demand;

import org.jspecify.annotations.NullMarked;
