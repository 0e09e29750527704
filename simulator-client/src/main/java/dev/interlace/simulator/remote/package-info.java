/**
 * A server in another process, reached over TCP in real time.
 */
@NullMarked
package dev.interlace.simulator.remote;

import org.jspecify.annotations.NullMarked;
