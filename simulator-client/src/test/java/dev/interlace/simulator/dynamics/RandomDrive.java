package dev.interlace.simulator.dynamics;

import dev.interlace.simulator.control.Datasheet;
import dev.interlace.simulator.control.Reference;
import dev.interlace.simulator.dynamics.ClosedLoop.Pose;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A drive of rolling wheels that goes to the limits of a plan: all of the lateral acceleration, acceleration, braking
 * and jerk, 95% of the steering lock and 85% of its rate. It starts at speed and in a bend, and has stops.
 */
final class RandomDrive implements Reference {
    record Limits(double topMps, double accelerationMps2, double brakingMps2, double jerkMps3, double lateralMps2) {}

    /** Of the front bumper along the path, and of the worst corner from where the drive has it at that position. */
    record Deviation(double alongM, double acrossM) {}

    private static final double STEP_S = 0.002;

    private final Datasheet sheet;
    private final Limits limits;
    private final List<Target> targets = new ArrayList<>();
    private double xM;
    private double yM;
    private double headingRad;
    private double steeringRad;
    private double frontMps;
    private double accelerationMps2;

    RandomDrive(Datasheet sheet, Limits limits, double durationS, SplittableRandom random) {
        this.sheet = sheet;
        this.limits = limits;
        frontMps = randomSpeedMps(random);
        headingRad = random.nextDouble(-Math.PI, Math.PI);
        steeringRad = random.nextDouble(-1, 1) * lockRad(frontMps);
        while (endS() < durationS) {
            double goalMps = random.nextBoolean() ? frontMps : randomSpeedMps(random);
            double lockRad = lockRad(Math.max(goalMps, frontMps));
            while (Math.abs(steeringRad) > lockRad) {
                step(frontMps, 0);
            }
            do {
                double goalRad = lockRad * random.nextInt(-1, 2);
                for (double leftS = random.nextDouble(0.5, 3); leftS > 0; leftS -= STEP_S) {
                    step(goalMps, frontMps > 1 ? goalRad : steeringRad);
                }
            } while (frontMps != goalMps);
        }
    }

    double endS() {
        return targets.size() * STEP_S;
    }

    /** Replaces all from the instant on by braking along the same path at a constant rate, with no limit on jerk. */
    Reference brakingFrom(double startS, double rateMps2) {
        double startMps = frontSpeedMps(at(startS));
        List<Target> braking = new ArrayList<>();
        double pathS = startS;
        for (double speedMps = startMps; speedMps > 0; speedMps -= rateMps2 * STEP_S) {
            Target on = at(pathS);
            double pace = speedMps / Math.max(frontSpeedMps(on), 1e-9);
            braking.add(new Target(on.xM(), on.yM(), on.headingRad(), pace * on.speedMps(), on.curvaturePerM()));
            pathS += Math.min(pace, 1) * STEP_S;
        }
        Target end = at(pathS);
        braking.add(new Target(end.xM(), end.yM(), end.headingRad(), 0, end.curvaturePerM()));
        return timeS -> timeS < startS ? at(timeS) : between(braking, timeS - startS);
    }

    @Override
    public Target at(double timeS) {
        return timeS < 0 ? targets.get(0).after(timeS) : between(targets, timeS);
    }

    /** Takes the path near the target for an arc. */
    static Deviation deviation(Datasheet sheet, double widthM, Target target, Pose pose) {
        double reachM = sheet.reachM();
        double stretch = Math.hypot(1, reachM * target.curvaturePerM());
        double rolledM = 0;
        Target on = target;
        for (int i = 0; i < 3; i++) {
            double courseRad = on.headingRad() + Math.atan(reachM * on.curvaturePerM());
            rolledM += ((pose.xM() - on.xM() - reachM * Math.cos(on.headingRad())) * Math.cos(courseRad)
                            + (pose.yM() - on.yM() - reachM * Math.sin(on.headingRad())) * Math.sin(courseRad))
                    / stretch;
            on = rolled(target, rolledM);
        }
        double acrossM = 0;
        for (int corner = 0; corner < 4; corner++) {
            double backM = corner < 2 ? 0 : sheet.lengthM();
            double leftM = corner % 2 == 0 ? widthM / 2 : -widthM / 2;
            double[] real = point(pose.xM(), pose.yM(), pose.headingRad(), -backM, leftM);
            double[] planned = point(on.xM(), on.yM(), on.headingRad(), reachM - backM, leftM);
            acrossM = Math.max(acrossM, Math.hypot(real[0] - planned[0], real[1] - planned[1]));
        }
        return new Deviation(Math.abs(rolledM) * stretch, acrossM);
    }

    private static Target rolled(Target from, double distanceM) {
        double turnRad = from.curvaturePerM() * distanceM;
        double[] at = point(from.xM(), from.yM(), from.headingRad() + turnRad / 2, distanceM, 0);
        return new Target(at[0], at[1], from.headingRad() + turnRad, from.speedMps(), from.curvaturePerM());
    }

    private static double[] point(double xM, double yM, double headingRad, double aheadM, double leftM) {
        double cos = Math.cos(headingRad);
        double sin = Math.sin(headingRad);
        return new double[] {xM + aheadM * cos - leftM * sin, yM + aheadM * sin + leftM * cos};
    }

    private static Target between(List<Target> targets, double timeS) {
        double place = Math.max(0, Math.min(timeS / STEP_S, targets.size() - 1));
        return targets.get((int) place).towards(targets.get((int) Math.ceil(place)), place - (int) place);
    }

    private double frontSpeedMps(Target target) {
        return target.speedMps() * Math.hypot(1, sheet.reachM() * target.curvaturePerM());
    }

    /** Half of all speeds are those of a turn at a junction, and one in six is a stop. */
    private double randomSpeedMps(SplittableRandom random) {
        return switch (random.nextInt(6)) {
            case 0 -> 0;
            case 1, 2 -> random.nextDouble(limits.topMps());
            default -> random.nextDouble(2, 7);
        };
    }

    private double lockRad(double speedMps) {
        double lateralRad = Math.atan(sheet.wheelbaseM() * limits.lateralMps2() / (speedMps * speedMps));
        return Math.min(0.95 * sheet.maxSteeringRad(), lateralRad);
    }

    private void step(double goalMps, double goalRad) {
        double missingMps = goalMps - frontMps;
        double easingMps2 = Math.copySign(Math.sqrt(1.98 * limits.jerkMps3() * Math.abs(missingMps)), missingMps);
        double wantedMps2 = Math.max(-limits.brakingMps2(), Math.min(easingMps2, limits.accelerationMps2()));
        accelerationMps2 += within(wantedMps2 - accelerationMps2, limits.jerkMps3() * STEP_S);
        frontMps += accelerationMps2 * STEP_S;
        if ((goalMps - frontMps) * missingMps <= 0) {
            frontMps = goalMps;
            accelerationMps2 = 0;
        }
        steeringRad += within(goalRad - steeringRad, 0.85 * sheet.maxSteeringRateRadps() * STEP_S);
        double curvaturePerM = Math.tan(steeringRad) / sheet.wheelbaseM();
        double rearMps = frontMps / Math.hypot(1, sheet.reachM() * curvaturePerM);
        Target next = rolled(new Target(xM, yM, headingRad, rearMps, curvaturePerM), rearMps * STEP_S);
        targets.add(next);
        xM = next.xM();
        yM = next.yM();
        headingRad = next.headingRad();
    }

    private static double within(double value, double limit) {
        return Math.max(-limit, Math.min(value, limit));
    }
}
