/**
 * Begins, resumes, redirects and ends trips.
 */
@NullMarked
package dev.interlace.server.dispatch.admission;

import org.jspecify.annotations.NullMarked;
