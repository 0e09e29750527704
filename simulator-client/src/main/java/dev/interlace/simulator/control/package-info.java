/**
 * The software on board a dynamic vehicle: a state estimator and a tracking controller. It sees its sensors and the
 * SDK's public API, and nothing of the physical model.
 */
@NullMarked
package dev.interlace.simulator.control;

import org.jspecify.annotations.NullMarked;
