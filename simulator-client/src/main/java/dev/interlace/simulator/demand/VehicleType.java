package dev.interlace.simulator.demand;

import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.Map;

/**
 * A vehicle's body and limits, and how it is modelled.
 *
 * @param vehicleClass SUMO's name for the class, which decides the lanes that it may use
 * @param maxDecelerationMps2 a positive number
 * @param minGapM free ground kept ahead at a standstill
 * @param build where it differs from that of its class; an ideal vehicle makes no use of it
 */
public record VehicleType(
        String id,
        String vehicleClass,
        double lengthM,
        double widthM,
        double maxSpeedMps,
        double maxAccelerationMps2,
        double maxDecelerationMps2,
        double minGapM,
        double reactionTimeS,
        VehicleModel model,
        Map<BuildFigure, Double> build) {
    public VehicleType {
        build = Maps.immutableEnumMap(build);
    }

    /** An ideal vehicle. */
    public VehicleType(
            String id,
            String vehicleClass,
            double lengthM,
            double widthM,
            double maxSpeedMps,
            double maxAccelerationMps2,
            double maxDecelerationMps2,
            double minGapM,
            double reactionTimeS) {
        this(
                id,
                vehicleClass,
                lengthM,
                widthM,
                maxSpeedMps,
                maxAccelerationMps2,
                maxDecelerationMps2,
                minGapM,
                reactionTimeS,
                VehicleModel.IDEAL,
                Map.of());
    }

    /** SUMO's usual vehicle of a class. */
    public static VehicleType usualOf(String vehicleClass) {
        return VehicleClasses.defaults(vehicleClass, vehicleClass);
    }

    public VehicleType with(VehicleModel other) {
        return with(other, build);
    }

    public VehicleType with(BuildFigure figure, double value) {
        Map<BuildFigure, Double> figures = new HashMap<>(build);
        figures.put(figure, value);
        return with(model, figures);
    }

    VehicleType with(VehicleModel otherModel, Map<BuildFigure, Double> otherBuild) {
        return new VehicleType(
                id,
                vehicleClass,
                lengthM,
                widthM,
                maxSpeedMps,
                maxAccelerationMps2,
                maxDecelerationMps2,
                minGapM,
                reactionTimeS,
                otherModel,
                otherBuild);
    }
}
