/**
 * Keeps the dispatcher's outcomes in a replicated log, on Apache Ratis, for the next server to go on from. The format
 * is in {@code stored.proto}.
 */
@NullMarked
package dev.interlace.server.storage;

import org.jspecify.annotations.NullMarked;
