/**
 * A server in this process, in virtual time. The simulator and the test kit share it. It is no public API, and may
 * change in any release.
 */
@NullMarked
package dev.interlace.server.embedded;

import org.jspecify.annotations.NullMarked;
