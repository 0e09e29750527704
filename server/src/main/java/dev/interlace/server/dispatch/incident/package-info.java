/**
 * Vehicles that stop or stray with no plan for it, and the orders that stop others in time.
 */
@NullMarked
package dev.interlace.server.dispatch.incident;

import org.jspecify.annotations.NullMarked;
