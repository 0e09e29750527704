package dev.interlace.simulator.output.html;

import dev.interlace.sdk.Setpoint;
import dev.interlace.simulator.demand.VehicleType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Where along its way a vehicle lost time. A plan says how much it lost but not where, so each step is compared with
 * the fastest drive along the same path. Pulling away and slowing for a bend then count for nothing.
 */
final class TripDelayProfile {
    private TripDelayProfile() {}

    /**
     * The seconds lost between each setpoint and the next.
     *
     * @param limitMps of a lane, or NaN for one inside an intersection, whose limit the server does not publish
     */
    static double[] lostS(List<Setpoint> steps, VehicleType type, ToDoubleFunction<String> limitMps) {
        double[] freeMps = limitsMps(steps, type, limitMps);
        freeMps[0] = steps.get(0).speedMps();
        for (int i = 1; i < freeMps.length; i++) {
            freeMps[i] =
                    Math.min(freeMps[i], reachableMps(freeMps[i - 1], type.maxAccelerationMps2(), stepM(steps, i)));
        }
        for (int i = freeMps.length - 1; i > 0; i--) {
            freeMps[i - 1] =
                    Math.min(freeMps[i - 1], reachableMps(freeMps[i], type.maxDecelerationMps2(), stepM(steps, i)));
        }
        double[] lostS = new double[steps.size() - 1];
        for (int i = 1; i < freeMps.length; i++) {
            // Speeds are compared, not times, so that a change of pace within a step is the same error in both.
            double free = freeMps[i - 1] + freeMps[i];
            double driven = steps.get(i - 1).speedMps() + steps.get(i).speedMps();
            double share = free == 0 ? 1 : Math.max(0, 1 - driven / free);
            lostS[i - 1] = share * (steps.get(i).timeS() - steps.get(i - 1).timeS());
        }
        return lostS;
    }

    /** A vehicle is timed to cross an intersection at full speed, so its own top speed there stands for the limit. */
    private static double[] limitsMps(List<Setpoint> steps, VehicleType type, ToDoubleFunction<String> limitMps) {
        Map<String, Double> fastestMps = new HashMap<>();
        steps.forEach(step -> fastestMps.merge(step.laneId(), step.speedMps(), Math::max));
        return steps.stream()
                .map(Setpoint::laneId)
                .mapToDouble(lane -> {
                    double limit = limitMps.applyAsDouble(lane);
                    return Math.min(
                            type.maxSpeedMps(), Double.isNaN(limit) ? fastestMps.getOrDefault(lane, 0.0) : limit);
                })
                .toArray();
    }

    private static double stepM(List<Setpoint> steps, int to) {
        return Math.max(0, steps.get(to).positionM() - steps.get(to - 1).positionM());
    }

    private static double reachableMps(double fromMps, double accelerationMps2, double distanceM) {
        return Math.sqrt(fromMps * fromMps + 2 * accelerationMps2 * distanceM);
    }
}
