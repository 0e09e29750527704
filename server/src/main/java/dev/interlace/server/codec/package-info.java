/** Turns trips into the messages that are stored and that members send each other, and back. */
@NullMarked
package dev.interlace.server.codec;

import org.jspecify.annotations.NullMarked;
