/**
 * Opens the files that users give us, and says what is wrong with one in a single line.
 */
@NullMarked
package dev.interlace.server.input;

import org.jspecify.annotations.NullMarked;
