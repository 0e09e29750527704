package dev.interlace.example;

import dev.interlace.sdk.Setpoint;
import dev.interlace.sdk.Vehicle;

/**
 * Stands in for your hardware: a kinematic bicycle, steered at its front bumper, with actuators that lag and drag that
 * the controller knows nothing of.
 */
final class Car {
    /** What the server is told. The real limits are higher, which leaves the controller room to catch up. */
    static final Vehicle DECLARED = Vehicle.builder()
            .lengthM(4.5)
            .maxAccelerationMps2(2)
            .maxDecelerationMps2(4)
            .build();

    static final double PEDAL_LAG_S = 0.15;
    static final double STEERING_LAG_S = 0.03;

    private static final double MAX_BRAKING_MPS2 = 7;
    private static final double MAX_STEERING_RAD = 1.2;
    private static final double STEP_S = 0.002;

    /** What the actuators are asked for. Steering is to the left of the body. */
    record Command(double accelerationMps2, double steeringRad) {}

    /** What the sensors say of the middle of the front bumper. */
    record State(double timeS, double xM, double yM, double headingRad, double speedMps) {}

    private final double engineMps2;
    private State state = new State(0, 0, 0, 0, 0);
    private Command command = new Command(0, 0);
    private double pedalMps2;
    private double steeringRad;

    Car(double engineMps2) {
        this.engineMps2 = engineMps2;
    }

    void enterRoad(Setpoint at) {
        state = new State(at.timeS(), at.xM(), at.yM(), at.headingRad(), at.speedMps());
    }

    void apply(Command next) {
        command = new Command(
                Math.max(-MAX_BRAKING_MPS2, Math.min(next.accelerationMps2(), engineMps2)),
                Math.max(-MAX_STEERING_RAD, Math.min(next.steeringRad(), MAX_STEERING_RAD)));
    }

    /** Moves on to the instant under the last command. */
    State senseAt(double timeS) {
        while (state.timeS() < timeS) {
            stepTo(Math.min(timeS, state.timeS() + STEP_S));
        }
        return state;
    }

    private void stepTo(double timeS) {
        double stepS = timeS - state.timeS();
        pedalMps2 += (command.accelerationMps2() - pedalMps2) * stepS / PEDAL_LAG_S;
        steeringRad += (command.steeringRad() - steeringRad) * stepS / STEERING_LAG_S;
        double dragMps2 = 0.1 + 0.0004 * state.speedMps() * state.speedMps();
        double movedM = state.speedMps() * stepS;
        double courseRad = state.headingRad() + steeringRad;
        state = new State(
                timeS,
                state.xM() + movedM * Math.cos(courseRad),
                state.yM() + movedM * Math.sin(courseRad),
                state.headingRad() + movedM * Math.sin(steeringRad) / DECLARED.lengthM(),
                Math.max(0, state.speedMps() + (pedalMps2 - dragMps2) * stepS));
    }
}
