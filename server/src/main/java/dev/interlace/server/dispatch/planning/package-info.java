/**
 * Decides which trip the router works on next, and when to try again one that is held up.
 */
@NullMarked
package dev.interlace.server.dispatch.planning;

import org.jspecify.annotations.NullMarked;
