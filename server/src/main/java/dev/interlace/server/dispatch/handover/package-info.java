/**
 * Make before break: checks new plans, and offers each as soon as the ground that it needs is free.
 */
@NullMarked
package dev.interlace.server.dispatch.handover;

import org.jspecify.annotations.NullMarked;
