/**
 * Where networks come from: SUMO files, OpenStreetMap extracts and the built-in grid.
 */
@NullMarked
package dev.interlace.server.maps;

import org.jspecify.annotations.NullMarked;
