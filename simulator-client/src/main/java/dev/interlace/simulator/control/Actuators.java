package dev.interlace.simulator.control;

/** All that a controller can do to its vehicle. */
@FunctionalInterface
public interface Actuators {
    /**
     * Holds until the next command.
     *
     * @param pedalMps2 the force of the engine, or of the brakes if negative, per kilogram of the nominal mass
     */
    void command(double pedalMps2, double steeringRad);
}
