/**
 * Times one vehicle along a given route so that it clashes with nobody: the paper's Problem 2, for a whole trip.
 */
@NullMarked
package dev.interlace.server.coordination;

import org.jspecify.annotations.NullMarked;
