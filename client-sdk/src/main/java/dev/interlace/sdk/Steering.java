package dev.interlace.sdk;

import static dev.interlace.sdk.MalformedException.check;

import com.google.common.primitives.Doubles;
import java.util.Arrays;

/** The heading and curvature along a path, and what follows from them, as plan.proto defines it. Immutable. */
final class Steering {
    private static final double ROUNDING = 1e-6;

    private final double[] distancesM;
    private final double[] headingsRad;
    private final double[] curvaturesPerM;
    private final double wheelbaseM;
    private final double bumperToRearAxleM;

    /** Every comparison here fails on a number that is not finite. */
    Steering(dev.interlace.v1.Plan plan, Build build, double[] distancesM) throws MalformedException {
        check(plan.hasSteering(), "it has no steering for the vehicle's build: the server may be too old to plan any");
        dev.interlace.v1.Steering message = plan.getSteering();
        check(
                Math.abs(message.getWheelbaseM() - build.wheelbaseM()) <= ROUNDING
                        && Math.abs(message.getFrontOverhangM() - build.frontOverhangM()) <= ROUNDING,
                "its steering is for another wheelbase or front overhang than the vehicle's");
        this.distancesM = distancesM;
        this.headingsRad = Doubles.toArray(message.getHeadingRadList());
        this.curvaturesPerM = Doubles.toArray(message.getCurvaturePerMList());
        this.wheelbaseM = message.getWheelbaseM();
        this.bumperToRearAxleM = wheelbaseM + message.getFrontOverhangM();
        check(
                headingsRad.length == distancesM.length && curvaturesPerM.length == distancesM.length,
                "its steering needs a heading and a curvature for each point of its path");
        check(
                Arrays.stream(headingsRad).allMatch(headingRad -> Math.abs(headingRad) <= Math.PI + ROUNDING),
                "its steering has a heading that is not from -pi to pi");
        check(
                Arrays.stream(curvaturesPerM).allMatch(Double::isFinite),
                "its steering has a curvature that is not finite");
    }

    /** The same direction, from -pi to pi. */
    static double wrappedRad(double angleRad) {
        return Math.abs(angleRad) <= Math.PI ? angleRad : Math.IEEEremainder(angleRad, 2 * Math.PI);
    }

    double bumperToRearAxleM() {
        return bumperToRearAxleM;
    }

    double headingRad(double positionM) {
        int i = BinarySearch.intervalAt(distancesM, positionM);
        return wrappedRad(headingsRad[i] + share(i, positionM) * wrappedRad(headingsRad[i + 1] - headingsRad[i]));
    }

    double curvaturePerM(double positionM) {
        int i = BinarySearch.intervalAt(distancesM, positionM);
        return curvaturesPerM[i] + share(i, positionM) * (curvaturesPerM[i + 1] - curvaturesPerM[i]);
    }

    double angleRad(double positionM) {
        return Math.atan(wheelbaseM * curvaturePerM(positionM));
    }

    double rearAxleSpeedMps(double positionM, double speedMps) {
        return speedMps / Math.sqrt(squaredSpeedRatio(curvaturePerM(positionM)));
    }

    /** The derivative in time of {@link #rearAxleSpeedMps}. */
    double rearAxleAccelerationMps2(double positionM, double speedMps, double accelerationMps2) {
        double curvaturePerM = curvaturePerM(positionM);
        double squaredRatio = squaredSpeedRatio(curvaturePerM);
        double tighteningPerM = bumperToRearAxleM * bumperToRearAxleM * curvaturePerM * curvatureSlopePerM2(positionM);
        return (accelerationMps2 - speedMps * speedMps * tighteningPerM / squaredRatio) / Math.sqrt(squaredRatio);
    }

    /** Of the front bumper's speed to the rear axle's. */
    private double squaredSpeedRatio(double curvaturePerM) {
        double tangent = bumperToRearAxleM * curvaturePerM;
        return 1 + tangent * tangent;
    }

    private double curvatureSlopePerM2(double positionM) {
        int i = BinarySearch.intervalAt(distancesM, positionM);
        boolean onPath = positionM >= distancesM[i] && positionM < distancesM[i + 1];
        return onPath ? (curvaturesPerM[i + 1] - curvaturesPerM[i]) / (distancesM[i + 1] - distancesM[i]) : 0;
    }

    private double share(int segment, double positionM) {
        double spanM = distancesM[segment + 1] - distancesM[segment];
        return spanM > 0 ? Math.max(0, Math.min(1, (positionM - distancesM[segment]) / spanM)) : 0;
    }
}
