package dev.interlace.simulator.dynamics;

import dev.interlace.simulator.control.Datasheet;
import dev.interlace.simulator.control.Reference.Target;

/**
 * A rigid body on a flat road, with one tyre for each axle. A tyre's lateral force grows with its slip angle and levels
 * off at the grip, and its forces along and across together never exceed that. Engine and brakes act on both axles, by
 * their load. There is no load transfer and no reverse gear.
 *
 * <p>Slip angles make the equations stiff without bound as the speed falls. So each step solves for the two lateral
 * impulses implicitly, and at a standstill they become the constraints of wheels that roll without slipping.
 */
final class SingleTrackModel {
    static final double STEP_S = 0.01;

    /** Of the weight. */
    private static final double FRONT_SHARE = 0.5;

    private static final double REAR_SHARE = 1 - FRONT_SHARE;

    private final Datasheet sheet;
    private final double massRatio;
    private final double dragRatio;
    private final double toFrontM;
    private final double toRearM;

    /** The square of the radius of gyration. */
    private final double gyrationM2;

    // Of the centre of mass. The speeds are along the body and to its left.
    private double xM;
    private double yM;
    private double headingRad;
    private double cos;
    private double sin;
    private double forwardMps;
    private double leftMps;
    private double yawRateRadps;
    private double accelerationMps2;

    /** The ratios are of the true mass and drag to the datasheet's. */
    SingleTrackModel(Datasheet sheet, double massRatio, double dragRatio) {
        this.sheet = sheet;
        this.massRatio = massRatio;
        this.dragRatio = dragRatio;
        this.toFrontM = REAR_SHARE * sheet.wheelbaseM();
        this.toRearM = FRONT_SHARE * sheet.wheelbaseM();
        this.gyrationM2 = toFrontM * toRearM * 1.1;
    }

    /** Puts the rear axle on the target, in steady cornering. Returns the steering angle that holds it there. */
    double place(Target at) {
        double lateralMps2 = at.speedMps() * at.speedMps() * at.curvaturePerM();
        double rearSlipRad = Datasheet.slipRad(lateralMps2, sheet.rearStiffnessMps2PerRad() / massRatio);
        double frontSlipRad = Datasheet.slipRad(lateralMps2, sheet.frontStiffnessMps2PerRad() / massRatio);
        turnTo(at.headingRad() + rearSlipRad);
        xM = at.xM() + toRearM * cos;
        yM = at.yM() + toRearM * sin;
        forwardMps = at.speedMps();
        yawRateRadps = at.speedMps() * at.curvaturePerM();
        leftMps = toRearM * yawRateRadps - forwardMps * rearSlipRad;
        return Math.atan(sheet.wheelbaseM() * at.curvaturePerM() - rearSlipRad) + frontSlipRad;
    }

    /** The pedals' force that keeps up the present speed on a straight road. */
    double steadyPedalMps2() {
        return dragRatio * sheet.dragMps2(forwardMps);
    }

    void step(double pedalMps2, double steeringRad) {
        double beforeMps = forwardMps;
        double pushMps2 = pedalMps2 / massRatio;
        double dragMps2 = dragRatio * sheet.dragMps2(forwardMps) / massRatio;
        if (forwardMps + (Math.max(pushMps2, -Datasheet.GRIP_MPS2) - dragMps2) * STEP_S <= 0
                && Math.abs(leftMps) + Math.abs(yawRateRadps) * toRearM < 2 * Datasheet.GRIP_MPS2 * STEP_S) {
            forwardMps = 0;
            leftMps = 0;
            yawRateRadps = 0;
        } else {
            move(STEP_S / 2);
            double turnRad = yawRateRadps * STEP_S;
            // The body's axes turn under its velocity.
            forwardMps += leftMps * turnRad - dragMps2 * STEP_S;
            leftMps -= beforeMps * turnRad;
            applyTyres(pushMps2 * STEP_S, Math.cos(steeringRad), Math.sin(steeringRad));
            forwardMps = Math.max(0, forwardMps);
            move(STEP_S / 2);
        }
        accelerationMps2 = (forwardMps - beforeMps) / STEP_S;
    }

    /** Eastwards, of the point on the body's axis that is so far ahead of the rear axle. */
    double xM(double aheadM) {
        return xM + (aheadM - toRearM) * cos;
    }

    double yM(double aheadM) {
        return yM + (aheadM - toRearM) * sin;
    }

    double speedMps(double aheadM) {
        double acrossMps = leftMps + (aheadM - toRearM) * yawRateRadps;
        return Math.sqrt(forwardMps * forwardMps + acrossMps * acrossMps);
    }

    /** Not wrapped. */
    double headingRad() {
        return headingRad;
    }

    double forwardMps() {
        return forwardMps;
    }

    double yawRateRadps() {
        return yawRateRadps;
    }

    /** The change of {@link #forwardMps()}. */
    double accelerationMps2() {
        return accelerationMps2;
    }

    /** Impulses are per kilogram of the whole vehicle, and so are speeds. */
    private void applyTyres(double pushMps, double steerCos, double steerSin) {
        double frontArmM = toFrontM * steerCos;
        double frontSlipMps = (leftMps + toFrontM * yawRateRadps) * steerCos - forwardMps * steerSin;
        double frontRollMps = (leftMps + toFrontM * yawRateRadps) * steerSin + forwardMps * steerCos;
        double rearSlipMps = leftMps - toRearM * yawRateRadps;
        // How much slip an impulse at one axle takes away, at the same axle and at the other.
        double frontOnFront = 1 + frontArmM * frontArmM / gyrationM2;
        double rearOnRear = 1 + toRearM * toRearM / gyrationM2;
        double mutual = steerCos - frontArmM * toRearM / gyrationM2;
        // The push of steered wheels has a part across the body.
        double sidePushMps = FRONT_SHARE * pushMps * steerSin;
        double frontFreeMps =
                frontSlipMps + sidePushMps * toFrontM * frontArmM / gyrationM2 - REAR_SHARE * pushMps * steerSin;
        double rearFreeMps = rearSlipMps + sidePushMps * (1 - toFrontM * toRearM / gyrationM2);
        double front =
                frontOnFront + compliance(frontRollMps, frontSlipMps, sheet.frontStiffnessMps2PerRad()) / FRONT_SHARE;
        double rear = rearOnRear + compliance(forwardMps, rearSlipMps, sheet.rearStiffnessMps2PerRad()) / REAR_SHARE;
        double determinant = front * rear - mutual * mutual;
        double frontMps = (mutual * rearFreeMps - rear * frontFreeMps) / determinant;
        double rearMps = (mutual * frontFreeMps - front * rearFreeMps) / determinant;
        applyAxle(toFrontM, FRONT_SHARE, pushMps, frontMps, steerCos, steerSin);
        applyAxle(-toRearM, REAR_SHARE, pushMps, rearMps, 1, 0);
    }

    /** The slip speed that is left for each unit of impulse. It rises as the tyre nears its grip. */
    private double compliance(double rollMps, double slipMps, double nominalMps2PerRad) {
        double stiffnessMps2PerRad = nominalMps2PerRad / massRatio;
        double saturationMps = stiffnessMps2PerRad * slipMps / Datasheet.GRIP_MPS2;
        return Math.sqrt(rollMps * rollMps + saturationMps * saturationMps) / (stiffnessMps2PerRad * STEP_S);
    }

    private void applyAxle(
            double armM, double share, double pushMps, double acrossMps, double steerCos, double steerSin) {
        double alongMps = share * pushMps;
        double gripMps = share * Datasheet.GRIP_MPS2 * STEP_S;
        double askedSquared = alongMps * alongMps + acrossMps * acrossMps;
        double given = askedSquared > gripMps * gripMps ? gripMps / Math.sqrt(askedSquared) : 1;
        double sideMps = given * (alongMps * steerSin + acrossMps * steerCos);
        forwardMps += given * (alongMps * steerCos - acrossMps * steerSin);
        leftMps += sideMps;
        yawRateRadps += sideMps * armM / gyrationM2;
    }

    private void move(double durationS) {
        xM += (forwardMps * cos - leftMps * sin) * durationS;
        yM += (forwardMps * sin + leftMps * cos) * durationS;
        // A series for the small turn costs far less than a sine and a cosine, and is exact to 1e-11.
        double turnRad = yawRateRadps * durationS;
        double turnCos = 1 - turnRad * turnRad / 2 * (1 - turnRad * turnRad / 12);
        double turnSin = turnRad * (1 - turnRad * turnRad / 6);
        double nextCos = cos * turnCos - sin * turnSin;
        sin = sin * turnCos + cos * turnSin;
        cos = nextCos;
        headingRad += turnRad;
    }

    private void turnTo(double angleRad) {
        headingRad = angleRad;
        cos = Math.cos(angleRad);
        sin = Math.sin(angleRad);
    }
}
