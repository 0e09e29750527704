/**
 * What the server offers over HTTP.
 */
@NullMarked
package dev.interlace.server.web;

import org.jspecify.annotations.NullMarked;
