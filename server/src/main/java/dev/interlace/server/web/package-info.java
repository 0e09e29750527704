/**
 * What the server offers over HTTP. The live map draws from a copy of what goes to the journal, so that browsers are
 * served off the event loop. The page itself is in this package's resources.
 */
@NullMarked
package dev.interlace.server.web;

import org.jspecify.annotations.NullMarked;
