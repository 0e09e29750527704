/**
 * Hands changed trips to the journal, holds messages back until they are stored, and restores trips after a restart.
 */
@NullMarked
package dev.interlace.server.dispatch.persistence;

import org.jspecify.annotations.NullMarked;
