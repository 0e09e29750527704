package dev.interlace.simulator.dynamics;

import dev.interlace.sdk.Measurement;
import dev.interlace.simulator.control.Angles;
import dev.interlace.simulator.control.Controller;
import dev.interlace.simulator.control.Datasheet;
import dev.interlace.simulator.control.Estimator;
import dev.interlace.simulator.control.Reference;
import java.util.SplittableRandom;

/** A physical vehicle on the road, under its own controller. Not thread-safe. */
public final class ClosedLoop {
    public static final double STEP_S = SingleTrackModel.STEP_S;

    /** The most by which the true mass and drag differ from the datasheet's, as a share. */
    static final double MODEL_ERROR = 0.1;

    private static final int STEPS_PER_TICK = (int) Math.round(Controller.PERIOD_S / STEP_S);

    private static final int APPROACH_STEPS = 300;

    /** The true state: the middle of the front bumper and its speed, and where the body points. */
    public record Pose(double xM, double yM, double headingRad, double speedMps) {}

    private final double reachM;
    private final SingleTrackModel body;
    private final LaggingActuators actuators;
    private final Estimator estimate;
    private final Controller controller;
    private int stepsSinceTick;

    /**
     * Enters the road at an instant. A vehicle does not spring into being there, so it has followed the reference for
     * some seconds before, and brings its errors of tracking and estimation along.
     */
    public ClosedLoop(Datasheet sheet, Reference reference, double timeS, SplittableRandom random) {
        reachM = sheet.reachM();
        body = new SingleTrackModel(
                sheet, 1 + MODEL_ERROR * random.nextDouble(-1, 1), 1 + MODEL_ERROR * random.nextDouble(-1, 1));
        double steeringRad = body.place(reference.at(timeS - APPROACH_STEPS * STEP_S));
        actuators = new LaggingActuators(sheet, body.steadyPedalMps2(), steeringRad);
        estimate = new Estimator(sheet, new NoisySensors(body, random));
        controller = new Controller(sheet, estimate, actuators);
        for (int left = APPROACH_STEPS; left > 0; left--) {
            step(reference, timeS - left * STEP_S);
        }
    }

    /** Moves on by {@link #STEP_S} from an instant on the reference's clock. */
    public void step(Reference reference, double timeS) {
        if (stepsSinceTick == 0) {
            controller.command(reference, timeS);
        }
        actuators.step(body.forwardMps());
        body.step(actuators.pedalMps2(), actuators.steeringRad());
        if (++stepsSinceTick == STEPS_PER_TICK) {
            stepsSinceTick = 0;
            estimate.update();
        }
    }

    public Pose pose() {
        return new Pose(body.xM(reachM), body.yM(reachM), Angles.wrapped(body.headingRad()), body.speedMps(reachM));
    }

    /** The newest estimate, given the time now. */
    public Measurement measurement(double timeS) {
        return estimate.measurement(timeS - stepsSinceTick * STEP_S);
    }
}
