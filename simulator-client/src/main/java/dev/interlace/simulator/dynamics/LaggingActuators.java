package dev.interlace.simulator.dynamics;

import static dev.interlace.simulator.dynamics.SingleTrackModel.STEP_S;

import dev.interlace.simulator.control.Actuators;
import dev.interlace.simulator.control.Datasheet;
import java.util.Arrays;

/** The steering and the pedals. A command reaches them after a delay, and they follow it with a lag, within limits. */
final class LaggingActuators implements Actuators {
    private static final int DELAY_STEPS = (int) Math.round(Datasheet.COMMAND_DELAY_S / STEP_S);
    private static final double PEDAL_SHARE = 1 - Math.exp(-STEP_S / Datasheet.PEDAL_LAG_S);
    private static final double STEERING_SHARE = 1 - Math.exp(-STEP_S / Datasheet.STEERING_LAG_S);

    private final Datasheet sheet;
    private final double[] delayedPedalMps2 = new double[DELAY_STEPS];
    private final double[] delayedSteeringRad = new double[DELAY_STEPS];
    private int oldest;
    private double askedPedalMps2;
    private double askedSteeringRad;
    private double pedalMps2;
    private double steeringRad;

    /** Starts settled at these values. */
    LaggingActuators(Datasheet sheet, double pedalMps2, double steeringRad) {
        this.sheet = sheet;
        this.askedPedalMps2 = pedalMps2;
        this.askedSteeringRad = steeringRad;
        this.pedalMps2 = pedalMps2;
        this.steeringRad = within(steeringRad, sheet.maxSteeringRad());
        Arrays.fill(delayedPedalMps2, pedalMps2);
        Arrays.fill(delayedSteeringRad, steeringRad);
    }

    @Override
    public void command(double pedalMps2, double steeringRad) {
        askedPedalMps2 = pedalMps2;
        askedSteeringRad = steeringRad;
    }

    void step(double speedMps) {
        double engineMps2 = sheet.maxDriveMps2() + sheet.dragMps2(speedMps);
        double pedalGoalMps2 = Math.max(-Datasheet.MAX_BRAKE_MPS2, Math.min(delayedPedalMps2[oldest], engineMps2));
        double steeringGoalRad = within(delayedSteeringRad[oldest], sheet.maxSteeringRad());
        pedalMps2 += (pedalGoalMps2 - pedalMps2) * PEDAL_SHARE;
        steeringRad += within((steeringGoalRad - steeringRad) * STEERING_SHARE, sheet.maxSteeringRateRadps() * STEP_S);
        delayedPedalMps2[oldest] = askedPedalMps2;
        delayedSteeringRad[oldest] = askedSteeringRad;
        oldest = (oldest + 1) % DELAY_STEPS;
    }

    double pedalMps2() {
        return pedalMps2;
    }

    double steeringRad() {
        return steeringRad;
    }

    private static double within(double value, double limit) {
        return Math.max(-limit, Math.min(value, limit));
    }
}
