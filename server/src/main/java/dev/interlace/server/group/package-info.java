/**
 * A group of servers: founding it, the calls between its members, and keeping its voters as operators have decided.
 */
@NullMarked
package dev.interlace.server.group;

import org.jspecify.annotations.NullMarked;
