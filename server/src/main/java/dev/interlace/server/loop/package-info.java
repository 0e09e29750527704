/**
 * The injected clock and the one thread that may change the server's state.
 */
@NullMarked
package dev.interlace.server.loop;

import org.jspecify.annotations.NullMarked;
