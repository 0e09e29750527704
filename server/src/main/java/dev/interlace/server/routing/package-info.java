/**
 * Chooses routes and passing orders to lower the total travel time: the paper's Algorithms 1 to 3. It proposes
 * changes and sends nothing.
 */
@NullMarked
package dev.interlace.server.routing;

import org.jspecify.annotations.NullMarked;
