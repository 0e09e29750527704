/**
 * The interlace command: flags, messages and exit statuses.
 */
@NullMarked
package dev.interlace.simulator.cli;

import org.jspecify.annotations.NullMarked;
