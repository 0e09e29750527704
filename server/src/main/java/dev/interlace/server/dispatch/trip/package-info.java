/**
 * A trip's state machine. ActiveTrip owns the state, and its transitions are the only code that books and releases a
 * vehicle's plans. They send and store nothing: they note their effects for the end of the task.
 */
@NullMarked
package dev.interlace.server.dispatch.trip;

import org.jspecify.annotations.NullMarked;
