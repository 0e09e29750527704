package dev.interlace.simulator.torture;

import dev.interlace.simulator.demand.BuildFigure;
import dev.interlace.simulator.demand.VehicleModel;
import dev.interlace.simulator.demand.VehicleType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Gives a scenario's vehicles their models and builds. A third of all scenarios have ideal vehicles alone. In the rest,
 * most are steered: usual ones of every preset, kinematic or dynamic, and kinematic ones with odd builds.
 */
final class VehicleMix {
    private static final List<String> LARGER_CLASSES = List.of("delivery", "truck", "bus");

    private final SplittableRandom random;
    private final double steeredShare;
    private final VehicleType larger;
    private final Map<VehicleType, VehicleType> oddBuilds = new HashMap<>();

    VehicleMix(SplittableRandom random) {
        this.random = random;
        this.steeredShare = random.nextInt(3) == 0 ? 0 : 0.75;
        this.larger = VehicleType.usualOf(LARGER_CLASSES.get(random.nextInt(LARGER_CLASSES.size())));
    }

    /** What drives a trip that was to have that ideal type. */
    VehicleType perhapsSteered(VehicleType ideal) {
        if (random.nextDouble() >= steeredShare) {
            return ideal;
        }
        if (!ideal.vehicleClass().equals("passenger")) {
            return oddBuilds.computeIfAbsent(ideal, this::withOddBuild);
        }
        VehicleType usual = random.nextInt(5) == 0 ? larger : ideal;
        return usual.with(random.nextBoolean() ? VehicleModel.KINEMATIC : VehicleModel.DYNAMIC);
    }

    private VehicleType withOddBuild(VehicleType type) {
        return type.with(VehicleModel.KINEMATIC)
                .with(BuildFigure.WHEELBASE, Math.max(0.5, random.nextDouble(0.4, 0.7) * type.lengthM()))
                .with(BuildFigure.FRONT_OVERHANG, random.nextDouble(0.25) * type.lengthM())
                .with(BuildFigure.MAX_STEERING_ANGLE, random.nextDouble(0.5, 1.2))
                .with(BuildFigure.MAX_STEERING_RATE, random.nextDouble(0.15, 1))
                .with(BuildFigure.MAX_LATERAL_ACCELERATION, random.nextDouble(0.8, 4))
                .with(BuildFigure.MAX_JERK, random.nextDouble(1, 8))
                .with(BuildFigure.EMERGENCY_DECELERATION, type.maxDecelerationMps2() + random.nextDouble(3))
                .with(BuildFigure.TOLERANCE_ALONG, random.nextDouble(0.1, 1.5))
                .with(BuildFigure.TOLERANCE_ACROSS, random.nextDouble(0.05, 0.4));
    }
}
