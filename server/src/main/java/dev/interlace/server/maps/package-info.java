/**
 * Where networks come from: SUMO files and the built-in grid.
 */
@NullMarked
package dev.interlace.server.maps;

import org.jspecify.annotations.NullMarked;
