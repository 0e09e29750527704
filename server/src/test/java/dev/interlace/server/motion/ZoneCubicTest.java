package dev.interlace.server.motion;

import static dev.interlace.server.testing.Roads.CAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.interlace.server.motion.ZoneCubic.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ZoneCubicTest {
    private static final double SCAN_S = 0.002;

    @Test
    void theBrakingLimitCanCutTheExitsInTwo() {
        // 18 m from 10 m/s, braking at most 4: 3 (18 - 10 T) / T^2 >= -4 unless 3 < T < 4.5.
        // Exit speeds from 10 down to 0.4 m/s give T from 1.8 to 54 / 10.8 = 5.
        ZoneCubic zone = new ZoneCubic(CAR, new State(100, 0, 10), 18, 0.4, 10);

        assertThat(zone.feasibleExits()).containsExactly(new Interval(101.8, 103), new Interval(104.5, 105));
        assertThat(zone.earliestSafeExit(exitS -> Math.max(0, 103.5 - exitS))).hasValue(104.5);
        assertThat(zone.earliestSafeExit(exitS -> 1)).isEmpty();
    }

    @Test
    void theCubicMeetsThePapersBoundaryConditions() {
        ZoneCubic zone = new ZoneCubic(CAR, new State(5, 20, 10), 120, 1, 15);
        Arc arc = zone.arc(17.5);

        assertThat(arc.positionAt(17.5)).isCloseTo(120, within(1e-9));
        assertThat(arc.accelerationAt(17.5)).isCloseTo(0, within(1e-9));
        // (3 * 100 / 12.5 - 10) / 2
        assertThat(arc.speedAt(17.5))
                .isCloseTo(7, within(1e-9))
                .isCloseTo(zone.exit(17.5).speedMps(), within(1e-9));
    }

    @Test
    void feasibleExitsAgreeWithAFineScanOfSampledMotion() {
        Random random = new Random(1);
        int[] byCount = new int[3];
        for (int i = 0; i < 400; i++) {
            ZoneCubic zone = randomZone(random, i % 2 == 0);
            List<Interval> scanned = scan(zone);
            List<Interval> exact = zone.feasibleExits();
            if (exact.stream().allMatch(interval -> interval.toS() - interval.fromS() > SCAN_S)) {
                assertThat(scanned).hasSameSizeAs(exact);
                for (int k = 0; k < exact.size(); k++) {
                    assertThat(exact.get(k).fromS()).isCloseTo(scanned.get(k).fromS(), within(SCAN_S));
                    assertThat(exact.get(k).toS()).isCloseTo(scanned.get(k).toS(), within(SCAN_S));
                }
                byCount[exact.size()]++;
            }
        }
        assertThat(byCount[0]).isPositive();
        assertThat(byCount[2]).isGreaterThan(30);
    }

    @Test
    void theEarliestSafeExitAgreesWithAFineScan() {
        Random random = new Random(2);
        int delayed = 0;
        int unsolved = 0;
        int inSecondInterval = 0;
        for (int i = 0; i < 3000; i++) {
            ZoneCubic zone = randomZone(random, i % 2 == 0);
            DoubleUnaryOperator earlyS = crossTraffic(zone, random);
            List<Interval> exits = zone.feasibleExits();
            OptionalDouble expected = exits.stream()
                    .flatMapToDouble(in -> DoubleStream.iterate(in.fromS(), t -> t <= in.toS(), t -> t + SCAN_S))
                    .filter(exitS -> earlyS.applyAsDouble(exitS) <= 0)
                    .findFirst();

            OptionalDouble found = zone.earliestSafeExit(earlyS);

            assertThat(found.orElse(-1)).as("%s", zone).isCloseTo(expected.orElse(-1), within(2 * SCAN_S));
            unsolved += found.isEmpty() ? 1 : 0;
            delayed += found.isPresent() && found.getAsDouble() > exits.get(0).fromS() ? 1 : 0;
            inSecondInterval +=
                    found.isPresent() && found.getAsDouble() > exits.get(0).toS() ? 1 : 0;
        }
        assertThat(List.of(delayed, unsolved, inSecondInterval)).allMatch(count -> count >= 5);
    }

    /** Three vehicles each block a point in the zone's far half for a while. This one passes before or after each. */
    private static DoubleUnaryOperator crossTraffic(ZoneCubic zone, Random random) {
        double[][] blocks = new double[3][];
        double lengthM = zone.exitM();
        for (int k = 0; k < blocks.length; k++) {
            double pointM = lengthM * (0.5 + 0.45 * random.nextDouble());
            double fromS = pointM / zone.maxSpeedMps() * (0.2 + 1.5 * random.nextDouble());
            blocks[k] = new double[] {pointM, fromS, fromS + 2 * random.nextDouble()};
        }
        return exitS -> {
            Trajectory trajectory = new Trajectory(CAR, List.of(zone.arc(exitS)), exitS);
            double earlyS = 0;
            for (double[] block : blocks) {
                if (trajectory.passTimeS(block[0]) > block[1]) {
                    // In a zone shorter than the reach, only the front can still be held back.
                    double atS = lengthM > 100 ? trajectory.reachTimeS(block[0]) : trajectory.passTimeS(block[0]);
                    earlyS = Math.max(earlyS, block[2] - atS);
                }
            }
            return earlyS;
        };
    }

    /** The exits fall in two only if braking * length / speed^2 is between 2/3 and 3/4. */
    private static ZoneCubic randomZone(Random random, boolean nearBrakingLimit) {
        double speedMps = nearBrakingLimit ? 6 + 8 * random.nextDouble() : 16 * random.nextDouble();
        double lengthM = nearBrakingLimit
                ? (0.65 + 0.12 * random.nextDouble()) * speedMps * speedMps / CAR.decelerationMps2()
                : 5 + 200 * random.nextDouble();
        return new ZoneCubic(CAR, new State(0, 0, speedMps), lengthM, nearBrakingLimit ? 0.2 : 3, 14);
    }

    private static List<Interval> scan(ZoneCubic zone) {
        List<Interval> intervals = new ArrayList<>();
        double fromS = Double.NaN;
        for (double exitS = SCAN_S; exitS < 110; exitS += SCAN_S) {
            boolean feasible = keepsLimits(zone, exitS);
            if (feasible && Double.isNaN(fromS)) {
                fromS = exitS;
            } else if (!feasible && !Double.isNaN(fromS)) {
                intervals.add(new Interval(fromS, exitS - SCAN_S));
                fromS = Double.NaN;
            }
        }
        return intervals;
    }

    private static boolean keepsLimits(ZoneCubic zone, double exitS) {
        Arc arc = zone.arc(exitS);
        boolean keeps = arc.speedAt(exitS) >= zone.minSpeedMps();
        for (int k = 0; k <= 20 && keeps; k++) {
            double t = exitS * k / 20;
            keeps = arc.speedAt(t) >= 0
                    && arc.speedAt(t) <= zone.maxSpeedMps()
                    && arc.accelerationAt(t) <= CAR.accelerationMps2()
                    && arc.accelerationAt(t) >= -CAR.decelerationMps2();
        }
        return keeps;
    }
}
