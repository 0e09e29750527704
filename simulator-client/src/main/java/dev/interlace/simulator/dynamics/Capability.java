package dev.interlace.simulator.dynamics;

import dev.interlace.sdk.Build;
import dev.interlace.sdk.Vehicle;
import dev.interlace.simulator.control.Datasheet;

/**
 * What the physical model of a vehicle is made of, and what it can promise the server under its controller. The
 * tolerances are fitted to the worst errors that ClosedLoopTest's drives gave, with a margin.
 */
public final class Capability {
    /** With more, a long vehicle that steers as fast as it can runs out of grip at the front. */
    public static final double MAX_LATERAL_MPS2 = 3;

    /**
     * The emergency braking of a type that states none. The pedals lag, so the body overruns a sudden stop, and it gets
     * that back only with the grip that is left: at 7 m/s² a car needs a tolerance of over 2 m.
     */
    public static final double USUAL_EMERGENCY_MPS2 = 5.5;

    /** Of acceleration and of braking. In the sharpest bend the tyres have 7.4 m/s² left. */
    public static final double MAX_LONGITUDINAL_MPS2 = 7;

    /** From here to the length of a truck, tyres go from a car's to a truck's. */
    private static final double CAR_M = 5;

    private static final double TRUCK_M = 7;

    private Capability() {}

    /** The worst case is a stop that is ordered at full acceleration. */
    public static double toleranceAlongM(double accelerationMps2, double brakingMps2) {
        double stepMps2 = accelerationMps2 + brakingMps2;
        return 0.14 + 0.023 * stepMps2 * stepMps2 / (Datasheet.GRIP_MPS2 - brakingMps2);
    }

    /** Softer tyres follow less closely even on a straight. In a bend they slip, which swings the body's ends out. */
    public static double toleranceAcrossM(double lengthM, double lateralMps2) {
        double stiffnessMps2PerRad = rearStiffnessMps2PerRad(lengthM);
        return 0.05
                + 12 / stiffnessMps2PerRad
                + (7.5 + 0.008 * lengthM * lengthM) * Datasheet.slipRad(lateralMps2, stiffnessMps2PerRad);
    }

    /** Of a vehicle that has a build. Its engine has some reserve, even when it is 10% heavier than believed. */
    public static Datasheet datasheet(Vehicle vehicle) {
        Build build = vehicle.steeredBuild().orElseThrow();
        double rearMps2PerRad = rearStiffnessMps2PerRad(vehicle.lengthM());
        return new Datasheet(
                vehicle.lengthM(),
                build.wheelbaseM(),
                build.frontOverhangM(),
                build.maxSteeringAngleRad(),
                build.maxSteeringRateRadps(),
                (1 + ClosedLoop.MODEL_ERROR) * vehicle.maxAccelerationMps2() + 1,
                0.75 * rearMps2PerRad,
                rearMps2PerRad,
                0.0003);
    }

    /** A slip angle of 3.7 degrees for each g for a car, and 5.6 for a truck or a bus. */
    private static double rearStiffnessMps2PerRad(double lengthM) {
        return 150 - 50 * Math.max(0, Math.min((lengthM - CAR_M) / (TRUCK_M - CAR_M), 1));
    }
}
