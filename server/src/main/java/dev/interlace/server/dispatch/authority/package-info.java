/**
 * Confirmed separation's limits: which to ask the interlocking for, when, and how they get to vehicles. A fault here
 * can stop traffic, and the interlocking still keeps it apart.
 */
@NullMarked
package dev.interlace.server.dispatch.authority;

import org.jspecify.annotations.NullMarked;
