package dev.interlace.server.motion;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/**
 * The paper's Problem 2: the energy-optimal cubic through one zone, which ends with zero acceleration, and the earliest
 * exit at which it is safe.
 *
 * <p>For a zone of length D entered at speed v and crossed in time T, the acceleration falls linearly to zero from
 * {@code 3 (D - v T) / T^2}, and the speed moves steadily to {@code (3 D / T - v) / 2}. So the limits need checking at
 * the two ends only, and each is a bound on T in closed form.
 *
 * @param minSpeedMps the paper's v_min, which the exit speed must reach; a vehicle may enter slower
 */
public record ZoneCubic(Vehicle vehicle, State entry, double exitM, double minSpeedMps, double maxSpeedMps) {
    private static final double PRECISION_S = 1e-3;
    private static final double ROUNDING = 1e-9;

    /** Exit times, both ends included. */
    public record Interval(double fromS, double toS) {}

    /** The cubic that leaves the zone at that instant. */
    public Arc arc(double exitS) {
        double durationS = exitS - entry.timeS();
        double acceleration = 3 * (lengthM() - entry.speedMps() * durationS) / (durationS * durationS);
        return new Arc(entry.timeS(), entry.positionM(), entry.speedMps(), acceleration, -acceleration / durationS);
    }

    public State exit(double exitS) {
        double speedMps = (3 * lengthM() / (exitS - entry.timeS()) - entry.speedMps()) / 2;
        return new State(exitS, exitM, Math.min(speedMps, maxSpeedMps));
    }

    /**
     * The exit times that keep to the limits, in order. There can be two intervals: the first braking is hardest for
     * T = 2 D / v, and eases again for later exits.
     */
    public List<Interval> feasibleExits() {
        double speed = entry.speedMps();
        double lengthM = lengthM();
        if (speed > maxSpeedMps + ROUNDING) {
            return List.of();
        }
        double atFullAccelerationS =
                6 * lengthM / (3 * speed + Math.sqrt(9 * speed * speed + 12 * lengthM * vehicle.accelerationMps2()));
        double shortestS = Math.max(3 * lengthM / (2 * maxSpeedMps + speed), atFullAccelerationS);
        double longestS = 3 * lengthM / (2 * minSpeedMps + speed);
        double down = vehicle.decelerationMps2();
        double discriminant = 9 * speed * speed - 12 * lengthM * down;
        List<Interval> exits = new ArrayList<>(2);
        if (discriminant <= 0) {
            add(exits, shortestS, longestS);
        } else {
            add(exits, shortestS, Math.min(longestS, (3 * speed - Math.sqrt(discriminant)) / (2 * down)));
            add(exits, Math.max(shortestS, (3 * speed + Math.sqrt(discriminant)) / (2 * down)), longestS);
        }
        return exits;
    }

    private void add(List<Interval> exits, double shortestS, double longestS) {
        if (shortestS <= longestS) {
            exits.add(new Interval(entry.timeS() + shortestS, entry.timeS() + longestS));
        }
    }

    /**
     * The earliest feasible exit that is safe, to within a millisecond, or empty if the problem has no solution.
     *
     * @param earlyS for an exit time: 0 if it is safe, or else by how long the vehicle is too early somewhere
     */
    public OptionalDouble earliestSafeExit(DoubleUnaryOperator earlyS) {
        for (Interval interval : feasibleExits()) {
            double unsafeS = Double.NaN;
            double exitS = interval.fromS();
            while (true) {
                double shortfallS = earlyS.applyAsDouble(exitS);
                if (shortfallS <= 0) {
                    return OptionalDouble.of(Double.isNaN(unsafeS) ? exitS : refine(earlyS, unsafeS, exitS));
                }
                if (exitS == interval.toS()) {
                    break;
                }
                // A later exit delays each place in the zone by less than that, and the reach by little more.
                unsafeS = exitS;
                exitS = Math.min(interval.toS(), exitS + Math.max(PRECISION_S, shortfallS / 2));
            }
        }
        return OptionalDouble.empty();
    }

    private static double refine(DoubleUnaryOperator earlyS, double unsafeS, double safeS) {
        double low = unsafeS;
        double high = safeS;
        while (high - low > PRECISION_S) {
            double middle = (low + high) / 2;
            if (earlyS.applyAsDouble(middle) <= 0) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    private double lengthM() {
        return exitM - entry.positionM();
    }
}
