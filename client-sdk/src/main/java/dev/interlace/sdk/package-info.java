/**
 * The on-vehicle SDK. Build an {@link dev.interlace.sdk.InterlaceClient}, start a {@link dev.interlace.sdk.Trip},
 * and ask it for a {@link dev.interlace.sdk.Setpoint} in each turn of the control loop. Names end in their units,
 * and a name that ends in TimeS is an instant on the {@link dev.interlace.sdk.ServerClock}.
 */
@NullMarked
package dev.interlace.sdk;

import org.jspecify.annotations.NullMarked;
