/**
 * The interlace command: flags, messages and exit statuses.
 */
@NullMarked
package dev.interlace.cli;

import org.jspecify.annotations.NullMarked;
