/**
 * The gRPC services. They check and translate messages on gRPC's threads, answer the clock there too, and hand
 * everything else to the event loop.
 */
@NullMarked
package dev.interlace.server.rpc;

import org.jspecify.annotations.NullMarked;
