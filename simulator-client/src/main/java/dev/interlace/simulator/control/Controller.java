package dev.interlace.simulator.control;

import dev.interlace.simulator.control.Reference.Target;

/** Tracks a reference in time: it splits the estimate's error into along and across, and hands each to its law. */
public final class Controller {
    public static final double PERIOD_S = 0.02;

    /** From a command to its effect. It is held for a period, and so is half of one late on average. */
    static final double DEAD_TIME_S = Datasheet.COMMAND_DELAY_S + PERIOD_S / 2;

    private final Estimator estimate;
    private final Actuators actuators;
    private final SpeedLaw speed;
    private final SteeringLaw steering;

    public Controller(Datasheet sheet, Estimator estimate, Actuators actuators) {
        this.estimate = estimate;
        this.actuators = actuators;
        this.speed = new SpeedLaw(sheet, estimate);
        this.steering = new SteeringLaw(sheet);
    }

    /** Call it once a period, with the estimate up to date. */
    public void command(Reference reference, double timeS) {
        Target now = reference.at(timeS);
        double cos = Math.cos(now.headingRad());
        double sin = Math.sin(now.headingRad());
        double eastM = estimate.xM() - now.xM();
        double northM = estimate.yM() - now.yM();
        double aheadM = eastM * cos + northM * sin;
        // A vehicle that is ahead or behind is compared with the path where it is, which has bent away by then.
        double bendRad = now.curvaturePerM() * aheadM;
        double leftM = northM * cos - eastM * sin - bendRad * aheadM / 2;
        double turnedRad = Angles.wrapped(estimate.headingRad() - now.headingRad() - bendRad);
        actuators.command(
                speed.pedalMps2(reference, timeS, now, aheadM),
                steering.angleRad(reference, timeS, now, new SteeringLaw.Offset(aheadM, leftM, turnedRad)));
    }
}
