package dev.interlace.simulator.faults;

import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Pose;
import java.util.SplittableRandom;

/**
 * One vehicle's tracking error: a slow swing along its way and another across it, each as wide as the server allows.
 * Both go by distance and not by time, so that a vehicle that stands is still.
 */
public final class TrackingDrift {
    /** Half the chord that gives the path's direction. */
    private static final double TANGENT_M = 0.001;

    /** The middle of the front bumper, and where the body points. */
    public record Body(double xM, double yM, double headingRad) {}

    private record Swing(double amplitudeM, double wavelengthM, double phaseRad) {
        Swing(double amplitudeM, double shortestM, SplittableRandom random) {
            this(amplitudeM, random.nextDouble(shortestM, 2 * shortestM), random.nextDouble(2 * Math.PI));
        }

        double atM(double positionM) {
            return amplitudeM * Math.sin(2 * Math.PI * positionM / wavelengthM + phaseRad);
        }
    }

    private final Swing along;
    private final Swing across;

    public TrackingDrift(double alongM, double acrossM, SplittableRandom random) {
        along = new Swing(alongM, 600 * alongM, random);
        across = new Swing(acrossM, 50, random);
    }

    /**
     * Where the vehicle really is. A build's tolerances follow the path. Those of an ideal vehicle may follow its body.
     *
     * @param alongPath true for a vehicle that may have to drive on from where it is, and so must be on its path
     */
    public Body body(Plan plan, Pose at, boolean alongPath) {
        double aheadM = along.atM(at.positionM());
        double leftM = across.atM(at.positionM());
        if (!at.hasSteering() && !alongPath) {
            return shifted(new Body(at.xM(), at.yM(), at.headingRad()), aheadM, leftM, at.headingRad());
        }
        Pose on = plan.poseAt(at.positionM() + aheadM);
        Pose before = plan.poseAt(on.positionM() - TANGENT_M);
        Pose after = plan.poseAt(on.positionM() + TANGENT_M);
        double courseRad = Math.atan2(after.yM() - before.yM(), after.xM() - before.xM());
        return shifted(new Body(on.xM(), on.yM(), on.headingRad()), 0, leftM, courseRad);
    }

    private static Body shifted(Body body, double aheadM, double leftM, double directionRad) {
        double cos = Math.cos(directionRad);
        double sin = Math.sin(directionRad);
        return new Body(
                body.xM() + aheadM * cos - leftM * sin, body.yM() + aheadM * sin + leftM * cos, body.headingRad());
    }
}
