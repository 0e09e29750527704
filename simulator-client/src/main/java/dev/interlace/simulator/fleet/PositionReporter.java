package dev.interlace.simulator.fleet;

import dev.interlace.sdk.Deviation;
import dev.interlace.sdk.Measurement;
import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Pose;
import dev.interlace.sdk.Vehicle;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/** Tells the SDK where a vehicle is, and the recorder when it is first seen off its plan. On the scheduler. */
final class PositionReporter {
    private final Chassis chassis;
    private final Drivetrain drivetrain;
    private final OnboardClient onboard;
    private final IncidentRecorder recorder;
    private final boolean steered;
    private UnaryOperator<Measurement> noise = UnaryOperator.identity();

    PositionReporter(
            Vehicle vehicle, Chassis chassis, Drivetrain drivetrain, OnboardClient onboard, IncidentRecorder recorder) {
        this.chassis = chassis;
        this.drivetrain = drivetrain;
        this.onboard = onboard;
        this.recorder = recorder;
        this.steered = vehicle.steeredBuild().isPresent();
    }

    /** From now on each measurement is off by up to that much more, and says so. */
    void addNoise(double accuracyM, SplittableRandom random) {
        noise = exact -> {
            double offM = accuracyM * Math.sqrt(random.nextDouble());
            double towardsRad = random.nextDouble(2 * Math.PI);
            return Measurement.of(
                            exact.timeS(),
                            exact.xM() + offM * Math.cos(towardsRad),
                            exact.yM() + offM * Math.sin(towardsRad),
                            exact.speedMps())
                    .withHeadingRad(exact.headingRad().orElseThrow())
                    .withAccuracyM(exact.accuracyM() + accuracyM);
        };
    }

    void report(Plan plan, Chassis.Moment now) {
        Measurement exact = chassis.measure(plan, now);
        if (exact == null) {
            reportIfArrived(plan, now);
            return;
        }
        Measurement seen = noise.apply(exact);
        if (steered || onboard.hasLimit() || drivetrain.hasTakenOver() || seen.accuracyM() > 0) {
            onboard.trip().report(seen);
        } else {
            onboard.trip().reportPosition(seen.timeS(), seen.xM(), seen.yM(), seen.speedMps());
        }
        if (drivetrain.hasTakenOver() && isOff(plan, seen)) {
            recorder.strayed(now.serverS());
        }
    }

    /** Under a limit, only a measurement shows that the vehicle has left the road. */
    private void reportIfArrived(Plan plan, Chassis.Moment now) {
        if (onboard.hasLimit() && now.ownS() > plan.departureTimeS() && !drivetrain.isOnRoad(plan, now.ownS())) {
            Pose end = plan.poseAt(plan.pathLengthM());
            onboard.trip()
                    .report(noise.apply(
                            Measurement.of(now.ownS(), end.xM(), end.yM(), 0).withHeadingRad(end.headingRad())));
        }
    }

    /** Before its effective time a rebased plan still has the old setpoints, which the server knows to be wrong. */
    private static boolean isOff(Plan plan, Measurement seen) {
        return (plan.isHolding() || seen.timeS() >= plan.effectiveTimeS() || plan.effectiveTimeS() > seen.timeS() + 2)
                && !plan.deviationOf(seen).map(Deviation::isWithinTolerance).orElse(false);
    }
}
