/**
 * The road network: edges, lanes and intersections, and the graph of one-dimensional tracks that vehicles drive. A
 * network never changes once built, so any thread may read it.
 */
@NullMarked
package dev.interlace.server.network;

import org.jspecify.annotations.NullMarked;
