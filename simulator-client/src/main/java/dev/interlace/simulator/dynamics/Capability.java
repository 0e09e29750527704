package dev.interlace.simulator.dynamics;

import dev.interlace.sdk.Build;
import dev.interlace.sdk.Vehicle;
import dev.interlace.simulator.control.Datasheet;

/**
 * What the physical model of a vehicle is made of, and what it can promise the server under its controller. The
 * tolerances are fitted to the worst errors that ClosedLoopTest's drives gave, with a margin.
 */
public final class Capability {
    /** Half the grip. With more, braking in a bend would leave the controller nothing to correct with. */
    public static final double MAX_LATERAL_MPS2 = 4;

    /**
     * The emergency braking of a type that states none. The pedals lag, so the body overruns a sudden stop, and it gets
     * that back only with the grip that is left: at 7 m/s² a car needs a tolerance of over 2 m.
     */
    public static final double USUAL_EMERGENCY_MPS2 = 5.5;

    /** Of the grip, along and across together. */
    private static final double USABLE_MPS2 = 7.62;

    private static final double MAX_LONGITUDINAL_MPS2 = 7;

    /** From here to the length of a truck, tyres go from a car's to a truck's. */
    private static final double CAR_M = 5;

    private static final double TRUCK_M = 7;

    private Capability() {}

    /** The hardest acceleration or braking that goes with this much lateral acceleration. */
    public static double maxLongitudinalMps2(double lateralMps2) {
        return Math.min(MAX_LONGITUDINAL_MPS2, Math.sqrt(USABLE_MPS2 * USABLE_MPS2 - lateralMps2 * lateralMps2));
    }

    /** The worst case is a stop that is ordered at full acceleration. */
    public static double toleranceAlongM(double accelerationMps2, double brakingMps2) {
        double stepMps2 = accelerationMps2 + brakingMps2;
        return 0.2 + 0.021 * stepMps2 * stepMps2 / (Datasheet.GRIP_MPS2 - brakingMps2);
    }

    /** Noise, plus the swing of the body's ends that the rear tyres' slip causes. */
    public static double toleranceAcrossM(double lengthM, double lateralMps2) {
        return 0.15 + 0.9 * lengthM * Datasheet.slipRad(lateralMps2, rearStiffnessMps2PerRad(lengthM));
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
