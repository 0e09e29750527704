package dev.interlace.simulator.dynamics;

import static dev.interlace.simulator.dynamics.SingleTrackModel.STEP_S;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.math.StatsAccumulator;
import dev.interlace.simulator.control.Datasheet;
import dev.interlace.simulator.control.Reference.Target;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The body, its actuators and its sensors, each against what follows on paper. */
class SingleTrackModelTest {
    private static final Datasheet CAR = new Datasheet(5, 3, 1, 0.65, 0.7, 4, 100, 150, 0.0003);

    private static SingleTrackModel goingStraight(double speedMps, double massRatio, double dragRatio) {
        SingleTrackModel body = new SingleTrackModel(CAR, massRatio, dragRatio);
        body.place(new Target(0, 0, 0, speedMps, 0));
        return body;
    }

    private static void cruise(SingleTrackModel body, double speedMps, double steeringRad) {
        for (int i = 0; i < 1000; i++) {
            body.step(body.steadyPedalMps2() + 20 * (speedMps - body.forwardMps()), steeringRad);
        }
    }

    @Test
    void atACrawlItsWheelsRollWithoutSlipping() {
        SingleTrackModel body = goingStraight(0, 1, 1);

        cruise(body, 0.2, 0.6);

        assertThat(body.yawRateRadps() / body.forwardMps()).isCloseTo(Math.tan(0.6) / 3, withinPercentage(0.5));
        assertThat(body.speedMps(0)).isCloseTo(body.forwardMps(), withinPercentage(0.01));
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 20, 40})
    void atSpeedItUndersteersAsTheLinearTheorySays(double speedMps) {
        SingleTrackModel body = goingStraight(speedMps, 1, 1);

        cruise(body, speedMps, 0.002);

        // r = v d / (L + K v^2), with the understeer gradient K = 1/100 - 1/150.
        double yawRateRadps = speedMps * 0.002 / (3 + speedMps * speedMps / 300);
        assertThat(body.yawRateRadps()).isCloseTo(yawRateRadps, withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-12, -6, 0, 4})
    void theTyresNeverGiveMoreThanTheirGrip(double pedalMps2) {
        SingleTrackModel body = new SingleTrackModel(CAR, 1, 0);
        body.place(new Target(0, 0, 0, 30, 0));
        double[] xM = new double[200];
        double[] yM = new double[200];
        double hardestMps2 = 0;
        for (int i = 0; i < xM.length; i++) {
            body.step(pedalMps2, 0.3);
            // The centre of mass is half way between the axles.
            xM[i] = body.xM(1.5);
            yM[i] = body.yM(1.5);
            if (i >= 2) {
                double bendM = Math.hypot(xM[i] - 2 * xM[i - 1] + xM[i - 2], yM[i] - 2 * yM[i - 1] + yM[i - 2]);
                hardestMps2 = Math.max(hardestMps2, bendM / (STEP_S * STEP_S));
            }
        }

        assertThat(hardestMps2).isBetween(7.0, 8.05);
    }

    @Test
    void lockedBrakesStopItAtTheGripAndItDoesNotReverse() {
        SingleTrackModel body = new SingleTrackModel(CAR, 1, 0);
        body.place(new Target(0, 0, 0, 20, 0));

        for (int i = 0; i < 500; i++) {
            body.step(-12, 0);
        }

        // v^2 / (2 * 8)
        assertThat(body.xM(0)).isCloseTo(25, within(0.01));
        assertThat(body.speedMps(4)).isZero();
    }

    @Test
    void massAndDragAreItsOwnAndNotTheDatasheets() {
        SingleTrackModel body = goingStraight(20, 1.1, 0.9);

        body.step(2, 0);

        // The datasheet's drag at 20 m/s is 0.12 + 0.0003 * 400.
        assertThat(body.accelerationMps2()).isCloseTo((2 - 0.9 * 0.24) / 1.1, within(1e-9));
    }

    @Test
    void actuatorsWaitAndThenLag() {
        LaggingActuators actuators = new LaggingActuators(CAR, 0, 0);
        actuators.command(1, 0.01);

        run(actuators, 0.05);
        assertThat(new double[] {actuators.pedalMps2(), actuators.steeringRad()})
                .containsOnly(0);
        run(actuators, 0.1);
        assertThat(actuators.steeringRad()).isCloseTo(0.01 * (1 - 1 / Math.E), within(1e-9));
        run(actuators, 0.15);
        assertThat(actuators.pedalMps2()).isCloseTo(1 - 1 / Math.E, within(1e-9));
    }

    @Test
    void actuatorsKeepToTheirLimits() {
        LaggingActuators actuators = new LaggingActuators(CAR, 0, 0);
        actuators.command(100, -2);

        run(actuators, 0.55);
        assertThat(actuators.steeringRad()).isCloseTo(-0.7 * 0.5, within(1e-9));
        run(actuators, 5);
        assertThat(actuators.steeringRad()).isCloseTo(-0.65, within(1e-9));
        assertThat(actuators.pedalMps2()).isCloseTo(4 + 0.12, within(1e-6));
    }

    @Test
    void fixesHaveFiveCentimetresOfNoise() {
        NoisySensors sensors = new NoisySensors(goingStraight(0, 1, 1), new SplittableRandom(1));
        StatsAccumulator eastM = new StatsAccumulator();
        StatsAccumulator northM = new StatsAccumulator();

        for (int i = 0; i < 10_000; i++) {
            eastM.add(sensors.fix().xM());
            northM.add(sensors.fix().yM());
        }

        assertThat(eastM.sampleStandardDeviation()).isCloseTo(0.05, withinPercentage(3));
        assertThat(northM.sampleStandardDeviation()).isCloseTo(0.05, withinPercentage(3));
    }

    private static void run(LaggingActuators actuators, double durationS) {
        for (long i = Math.round(durationS / STEP_S); i > 0; i--) {
            actuators.step(0);
        }
    }
}
