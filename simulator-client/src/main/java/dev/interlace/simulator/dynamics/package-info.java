/** The physical side of a dynamic vehicle: body, tyres, actuators and sensors, in a closed loop with its controller. */
@NullMarked
package dev.interlace.simulator.dynamics;

import org.jspecify.annotations.NullMarked;
