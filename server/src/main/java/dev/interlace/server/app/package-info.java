/**
 * Puts the server together, and runs it as a command.
 */
@NullMarked
package dev.interlace.server.app;

import org.jspecify.annotations.NullMarked;
