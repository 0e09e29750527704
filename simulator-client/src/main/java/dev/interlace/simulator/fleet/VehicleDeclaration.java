package dev.interlace.simulator.fleet;

import dev.interlace.sdk.Build;
import dev.interlace.sdk.Vehicle;
import dev.interlace.simulator.demand.BuildFigure;
import dev.interlace.simulator.demand.VehicleModel;
import dev.interlace.simulator.demand.VehicleType;
import dev.interlace.simulator.dynamics.Capability;

/** What a vehicle of some type tells the server of itself. A dynamic one promises no more than its tyres give. */
public final class VehicleDeclaration {
    /** The most that the protocol lets a vehicle state. Better brakes than that are never asked for. */
    private static final double MAX_EMERGENCY_MPS2 = 12;

    private final VehicleType type;
    private final Build typical;
    private final boolean dynamic;
    private final double lateralMps2;
    private final double accelerationMps2;
    private final double decelerationMps2;
    private final double gripMps2;

    private VehicleDeclaration(VehicleType type) {
        this.type = type;
        this.typical = typicalOf(type);
        this.dynamic = type.model() == VehicleModel.DYNAMIC;
        double statedMps2 = stated(BuildFigure.MAX_LATERAL_ACCELERATION, typical.maxLateralAccelerationMps2());
        this.lateralMps2 = dynamic ? Math.min(statedMps2, Capability.MAX_LATERAL_MPS2) : statedMps2;
        this.gripMps2 = dynamic ? Capability.MAX_LONGITUDINAL_MPS2 : Double.POSITIVE_INFINITY;
        this.accelerationMps2 = Math.min(type.maxAccelerationMps2(), gripMps2);
        this.decelerationMps2 = Math.min(type.maxDecelerationMps2(), gripMps2);
    }

    /** All but the tolerance of its clock. */
    public static Vehicle.Builder of(VehicleType type) {
        return new VehicleDeclaration(type).vehicle();
    }

    private Vehicle.Builder vehicle() {
        Vehicle.Builder vehicle = Vehicle.builder()
                .vehicleClass(type.vehicleClass())
                .lengthM(type.lengthM())
                .widthM(type.widthM())
                .maxSpeedMps(type.maxSpeedMps())
                .maxAccelerationMps2(accelerationMps2)
                .maxDecelerationMps2(decelerationMps2)
                .minGapM(type.minGapM())
                .reactionTimeS(type.reactionTimeS());
        return type.model().isSteered() ? vehicle.steeredBuild(build()) : vehicle;
    }

    private Build build() {
        double emergencyMps2 = emergencyMps2();
        double alongM =
                dynamic ? Capability.toleranceAlongM(accelerationMps2, emergencyMps2) : typical.toleranceAlongM();
        double acrossM =
                dynamic ? Capability.toleranceAcrossM(type.lengthM(), lateralMps2) : typical.toleranceAcrossM();
        return Build.builder()
                .wheelbaseM(stated(BuildFigure.WHEELBASE, typical.wheelbaseM()))
                .frontOverhangM(stated(BuildFigure.FRONT_OVERHANG, typical.frontOverhangM()))
                .maxSteeringAngleRad(stated(BuildFigure.MAX_STEERING_ANGLE, typical.maxSteeringAngleRad()))
                .maxSteeringRateRadps(stated(BuildFigure.MAX_STEERING_RATE, typical.maxSteeringRateRadps()))
                .maxLateralAccelerationMps2(lateralMps2)
                .maxJerkMps3(stated(BuildFigure.MAX_JERK, typical.maxJerkMps3()))
                .emergencyDecelerationMps2(emergencyMps2)
                .toleranceAlongM(stated(BuildFigure.TOLERANCE_ALONG, alongM))
                .toleranceAcrossM(stated(BuildFigure.TOLERANCE_ACROSS, acrossM))
                .build();
    }

    /** Never below the ordinary braking, which SUMO lets a type state. */
    private double emergencyMps2() {
        double ofClassMps2 = typical.emergencyDecelerationMps2().orElseThrow();
        double statedMps2 = stated(
                BuildFigure.EMERGENCY_DECELERATION,
                dynamic ? Math.min(ofClassMps2, Capability.USUAL_EMERGENCY_MPS2) : ofClassMps2);
        return Math.max(decelerationMps2, Math.min(statedMps2, Math.min(gripMps2, MAX_EMERGENCY_MPS2)));
    }

    private double stated(BuildFigure figure, double otherwise) {
        return type.build().getOrDefault(figure, otherwise);
    }

    private static Build typicalOf(VehicleType type) {
        return switch (type.vehicleClass()) {
            case "delivery", "emergency" -> Build.van(type.lengthM());
            case "truck", "trailer" -> Build.truck(type.lengthM());
            case "bus", "coach" -> Build.bus(type.lengthM());
            default -> Build.car(type.lengthM());
        };
    }
}
