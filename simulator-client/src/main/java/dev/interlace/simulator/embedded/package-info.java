/**
 * A server in this process, and the virtual time that it shares with the fleet.
 */
@NullMarked
package dev.interlace.simulator.embedded;

import org.jspecify.annotations.NullMarked;
