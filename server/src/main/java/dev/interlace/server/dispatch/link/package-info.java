/**
 * What dispatch and a vehicle say to each other, as plain values, and the link that carries it.
 */
@NullMarked
package dev.interlace.server.dispatch.link;

import org.jspecify.annotations.NullMarked;
