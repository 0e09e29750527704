package dev.interlace.example;

import dev.interlace.sdk.Build;
import dev.interlace.sdk.Measurement;
import dev.interlace.sdk.Setpoint;
import dev.interlace.sdk.Vehicle;
import java.util.Random;

/**
 * Stands in for your hardware: a single-track model with a real steering lock and rate, actuators that lag, limited
 * grip, drag that the controller knows nothing of, and noisy sensors.
 */
final class Car {
    /** The tolerance along the path is mostly for a sudden stop, which the lagging brakes overrun. */
    static final Build BUILD = Build.car(4.5).toBuilder()
            .emergencyDecelerationMps2(5)
            .toleranceAlongM(0.75)
            .toleranceAcrossM(0.15)
            .build();

    /** What the server is told. The engine and the brakes can do more, which leaves the controller room to catch up. */
    static final Vehicle DECLARED = Vehicle.builder()
            .lengthM(4.5)
            .maxAccelerationMps2(2)
            .maxDecelerationMps2(4)
            .steeredBuild(BUILD)
            .build();

    /** From the rear axle to the front bumper. */
    static final double REACH_M = BUILD.wheelbaseM() + BUILD.frontOverhangM();

    static final double PEDAL_LAG_S = 0.2;
    static final double STEERING_LAG_S = 0.1;

    // Standard deviations.
    static final double POSITION_NOISE_M = 0.05;
    static final double HEADING_NOISE_RAD = 0.005;
    private static final double SPEED_NOISE_MPS = 0.02;
    private static final double YAW_RATE_NOISE_RADPS = 0.002;

    private static final double GRIP_MPS2 = 8;
    private static final double STEP_S = 0.002;

    /** What the actuators are asked for. Steering is to the left. */
    record Command(double accelerationMps2, double steeringRad) {}

    /** Of the middle of the rear axle. */
    record State(double timeS, double xM, double yM, double headingRad, double speedMps, double yawRateRadps) {
        /** Where it rolls to by the instant, with a new speed and yaw rate. */
        State movedTo(double laterS, double newSpeedMps, double newYawRateRadps) {
            double rolledM = (speedMps + newSpeedMps) / 2 * (laterS - timeS);
            double turnRad = (yawRateRadps + newYawRateRadps) / 2 * (laterS - timeS);
            return new State(
                    laterS,
                    xM + rolledM * Math.cos(headingRad + turnRad / 2),
                    yM + rolledM * Math.sin(headingRad + turnRad / 2),
                    headingRad + turnRad,
                    newSpeedMps,
                    newYawRateRadps);
        }

        /** The SDK measures at the middle of the front bumper. */
        Measurement atFrontBumper() {
            double frontXM = xM + REACH_M * Math.cos(headingRad);
            double frontYM = yM + REACH_M * Math.sin(headingRad);
            return Measurement.of(timeS, frontXM, frontYM, Math.hypot(speedMps, REACH_M * yawRateRadps))
                    .withHeadingRad(headingRad);
        }
    }

    private final double engineMps2;
    private final Random noise = new Random(1);
    private State state = new State(0, 0, 0, 0, 0, 0);
    private Command command = new Command(0, 0);
    private double pedalMps2;
    private double steeringRad;

    Car(double engineMps2) {
        this.engineMps2 = engineMps2;
    }

    void enterRoad(Setpoint at) {
        state = new State(
                at.timeS(),
                at.rearAxleXM(),
                at.rearAxleYM(),
                at.headingRad(),
                at.rearAxleSpeedMps(),
                at.yawRateRadps());
        steeringRad = at.steeringAngleRad();
    }

    void apply(Command next) {
        command = new Command(
                Math.max(-GRIP_MPS2, Math.min(next.accelerationMps2(), engineMps2)),
                within(next.steeringRad(), BUILD.maxSteeringAngleRad()));
    }

    /** Moves on to the instant under the last command, and reads the sensors. */
    State senseAt(double timeS) {
        while (state.timeS() < timeS) {
            stepTo(Math.min(timeS, state.timeS() + STEP_S));
        }
        return new State(
                timeS,
                state.xM() + POSITION_NOISE_M * noise.nextGaussian(),
                state.yM() + POSITION_NOISE_M * noise.nextGaussian(),
                state.headingRad() + HEADING_NOISE_RAD * noise.nextGaussian(),
                state.speedMps() + SPEED_NOISE_MPS * noise.nextGaussian(),
                state.yawRateRadps() + YAW_RATE_NOISE_RADPS * noise.nextGaussian());
    }

    /** Where it really is. No real car knows that, so this serves only to judge the controller. */
    Measurement truth() {
        return state.atFrontBumper();
    }

    private void stepTo(double timeS) {
        double stepS = timeS - state.timeS();
        pedalMps2 += (command.accelerationMps2() - pedalMps2) * stepS / PEDAL_LAG_S;
        steeringRad +=
                stepS * within((command.steeringRad() - steeringRad) / STEERING_LAG_S, BUILD.maxSteeringRateRadps());
        double dragMps2 = 0.1 + 0.0004 * state.speedMps() * state.speedMps();
        double speedMps = Math.max(0, state.speedMps() + (pedalMps2 - dragMps2) * stepS);
        // The grip that the pedals leave limits the turn. Asked for more, the car runs wide.
        double lateralMps2 = Math.sqrt(Math.max(0, GRIP_MPS2 * GRIP_MPS2 - pedalMps2 * pedalMps2));
        double yawRateRadps = speedMps * Math.tan(steeringRad) / BUILD.wheelbaseM();
        state = state.movedTo(timeS, speedMps, within(yawRateRadps, lateralMps2 / Math.max(speedMps, 1)));
    }

    private static double within(double value, double limit) {
        return Math.max(-limit, Math.min(value, limit));
    }
}
