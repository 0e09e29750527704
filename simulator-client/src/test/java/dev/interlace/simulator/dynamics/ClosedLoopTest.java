package dev.interlace.simulator.dynamics;

import static dev.interlace.simulator.dynamics.ClosedLoop.STEP_S;
import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.sdk.Build;
import dev.interlace.sdk.Measurement;
import dev.interlace.sdk.Vehicle;
import dev.interlace.simulator.control.Datasheet;
import dev.interlace.simulator.control.Reference;
import dev.interlace.simulator.demand.BuildFigure;
import dev.interlace.simulator.demand.VehicleModel;
import dev.interlace.simulator.demand.VehicleType;
import dev.interlace.simulator.fleet.VehicleDeclaration;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The promises of a dynamic vehicle, on drives at the limits of its build. {@code -Ddynamic.drives=N} runs more. */
class ClosedLoopTest {
    private static final int DRIVES = Integer.getInteger("dynamic.drives", 6);
    private static final double MOTORWAY_MPS = 36;

    private double worstAlongM;
    private double worstAcrossM;
    private double worstOfAccuracy;

    static Stream<Named<VehicleType>> types() {
        return Stream.of(
                        new VehicleType("car", "passenger", 5, 1.8, 55, 2.6, 4.5, 2.5, 1),
                        new VehicleType("van", "delivery", 6.5, 2.16, 55, 2.6, 4.5, 2.5, 1),
                        new VehicleType("truck", "truck", 7.1, 2.4, 36, 1.3, 4, 2.5, 1),
                        new VehicleType("bus", "bus", 12, 2.5, 28, 1.2, 4, 2.5, 1),
                        new VehicleType("hard brakes", "passenger", 5, 1.8, 55, 2.6, 4.5, 2.5, 1)
                                .with(BuildFigure.EMERGENCY_DECELERATION, 7),
                        new VehicleType("gentle", "passenger", 5, 1.8, 55, 1, 1, 2.5, 1)
                                .with(BuildFigure.MAX_LATERAL_ACCELERATION, 1)
                                .with(BuildFigure.MAX_JERK, 1)
                                .with(BuildFigure.MAX_STEERING_RATE, 0.2))
                .map(type -> Named.of(type.id(), type.with(VehicleModel.DYNAMIC)));
    }

    @ParameterizedTest
    @MethodSource("types")
    void itKeepsItsTolerancesAndItsAccuracyFromStandstillToMotorwaySpeed(VehicleType type) {
        Vehicle vehicle = VehicleDeclaration.of(type).build();
        for (int seed = 0; seed < DRIVES; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            RandomDrive drive = drive(vehicle, 60, random);

            follow(vehicle, drive, drive, Double.POSITIVE_INFINITY, random);
        }

        assertWithinTolerances(type, vehicle);
    }

    @ParameterizedTest
    @MethodSource("types")
    void itKeepsThemInAnEmergencyStopThatItDidNotSeeComing(VehicleType type) {
        Vehicle vehicle = VehicleDeclaration.of(type).build();
        double rateMps2 = buildOf(vehicle).emergencyDecelerationMps2().orElseThrow();
        for (int seed = 0; seed < 2 * DRIVES; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            RandomDrive drive = drive(vehicle, 20, random);
            double orderS = random.nextDouble(1, 10);

            ClosedLoop loop = follow(vehicle, drive, drive.brakingFrom(orderS, rateMps2), orderS, random);

            assertThat(loop.pose().speedMps()).isZero();
        }

        assertWithinTolerances(type, vehicle);
    }

    private void assertWithinTolerances(VehicleType type, Vehicle vehicle) {
        Build build = buildOf(vehicle);
        if (System.getProperty("dynamic.drives") != null) {
            System.out.printf(
                    "%s: %.2f of %.2f m along, %.2f of %.2f m across%n",
                    type.id(), worstAlongM, build.toleranceAlongM(), worstAcrossM, build.toleranceAcrossM());
        }
        // A vehicle that was never a few centimetres off would be following something other than its sensors.
        assertThat(worstAlongM).isBetween(0.03, build.toleranceAlongM());
        assertThat(worstAcrossM).isBetween(0.03, build.toleranceAcrossM());
        assertThat(worstOfAccuracy).isBetween(0.2, 1.0);
    }

    private ClosedLoop follow(
            Vehicle vehicle, RandomDrive drive, Reference ordered, double orderS, SplittableRandom random) {
        Datasheet sheet = Capability.datasheet(vehicle);
        ClosedLoop loop = new ClosedLoop(sheet, drive, 0, random);
        for (int step = 1; step * STEP_S < drive.endS() - 1; step++) {
            double timeS = step * STEP_S;
            Reference known = timeS - STEP_S < orderS ? drive : ordered;
            loop.step(known, timeS - STEP_S);
            if (step % 10 == 0) {
                ClosedLoop.Pose real = loop.pose();
                RandomDrive.Deviation error = RandomDrive.deviation(sheet, vehicle.widthM(), ordered.at(timeS), real);
                worstAlongM = Math.max(worstAlongM, error.alongM());
                worstAcrossM = Math.max(worstAcrossM, error.acrossM());
                worstOfAccuracy =
                        Math.max(worstOfAccuracy, shareOfAccuracy(loop.measurement(timeS), real, vehicle.lengthM()));
            }
        }
        return loop;
    }

    private static double shareOfAccuracy(Measurement seen, ClosedLoop.Pose real, double lengthM) {
        double seenRad = seen.headingRad().orElseThrow();
        double eastM = seen.xM() - real.xM();
        double northM = seen.yM() - real.yM();
        double atRearM = Math.hypot(
                eastM - lengthM * (Math.cos(seenRad) - Math.cos(real.headingRad())),
                northM - lengthM * (Math.sin(seenRad) - Math.sin(real.headingRad())));
        return Math.max(Math.hypot(eastM, northM), atRearM) / seen.accuracyM();
    }

    private static RandomDrive drive(Vehicle vehicle, double durationS, SplittableRandom random) {
        RandomDrive.Limits limits = new RandomDrive.Limits(
                Math.min(MOTORWAY_MPS, vehicle.maxSpeedMps()),
                vehicle.maxAccelerationMps2(),
                vehicle.maxDecelerationMps2(),
                buildOf(vehicle).maxJerkMps3(),
                buildOf(vehicle).maxLateralAccelerationMps2());
        return new RandomDrive(Capability.datasheet(vehicle), limits, durationS, random);
    }

    private static Build buildOf(Vehicle vehicle) {
        return vehicle.steeredBuild().orElseThrow();
    }
}
