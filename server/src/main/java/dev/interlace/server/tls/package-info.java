/**
 * Certificates: reading them, checking a group's members by them, and making some for development.
 */
@NullMarked
package dev.interlace.server.tls;

import org.jspecify.annotations.NullMarked;
