/** A real server with a manual clock, for the tests of a vehicle's software. Start at {@link TestServer}. */
@NullMarked
package dev.interlace.testkit;

import org.jspecify.annotations.NullMarked;
