/**
 * Paths that wheels can drive. It fits a spline for the rear axle along any route, within the steering lock and on the
 * pavement, or finds that there is none. It knows nothing of time or of other traffic.
 */
@NullMarked
package dev.interlace.server.steering;

import org.jspecify.annotations.NullMarked;
