/**
 * Confirmed separation's limits: which to ask the interlocking for, when, and how they get to vehicles. The
 * interlocking checks every request for more ground. It takes this package's word for what a vehicle has given up, so
 * the calls of {@code assume}, {@code confirm}, {@code retractTo} and {@code release} are part of what safety rests on.
 */
@NullMarked
package dev.interlace.server.dispatch.authority;

import org.jspecify.annotations.NullMarked;
