package dev.interlace.simulator.faults;

import dev.interlace.sdk.Setpoint;
import java.util.SplittableRandom;

/**
 * One vehicle's tracking error: a slow swing along its body and another across it, each as wide as the server allows.
 * Both go by distance and not by time, so that a vehicle that stands is still.
 */
public final class Wander {
    /** The tolerances that plan.proto states. */
    public static final double ALONG_M = 0.5;

    private static final double ACROSS_M = 0.15;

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

    public Wander(SplittableRandom random) {
        along = new Swing(ALONG_M, 300, random);
        across = new Swing(ACROSS_M, 50, random);
    }

    /** Where the front bumper really is, eastwards. */
    public double xM(Setpoint at) {
        double headingRad = at.headingRad();
        return at.xM()
                + along.atM(at.positionM()) * Math.cos(headingRad)
                - across.atM(at.positionM()) * Math.sin(headingRad);
    }

    /** Where the front bumper really is, northwards. */
    public double yM(Setpoint at) {
        double headingRad = at.headingRad();
        return at.yM()
                + along.atM(at.positionM()) * Math.sin(headingRad)
                + across.atM(at.positionM()) * Math.cos(headingRad);
    }
}
