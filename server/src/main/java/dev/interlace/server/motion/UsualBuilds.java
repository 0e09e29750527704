package dev.interlace.server.motion;

/** The builds that are usual for each class of vehicle. The SDK's presets have the same figures. */
public final class UsualBuilds {
    private UsualBuilds() {}

    /** For a vehicle of that class, length and braking. */
    public static Build usualFor(Vehicle vehicle) {
        return switch (vehicle.vehicleClass()) {
            case BUS, COACH -> scaled(vehicle, 0.49, 0.23, 0.85, 0.5, 2, 4, 5.5);
            case TRUCK, TRAILER -> scaled(vehicle, 0.55, 0.2, 0.75, 0.5, 2.5, 4, 5.5);
            case DELIVERY, EMERGENCY -> scaled(vehicle, 0.6, 0.15, 0.7, 0.7, 2.5, 5, 6);
            default -> scaled(vehicle, 0.58, 0.19, 0.65, 0.7, 3, 5, 7);
        };
    }

    private static Build scaled(
            Vehicle vehicle,
            double wheelbaseShare,
            double overhangShare,
            double steeringRad,
            double steeringRadps,
            double lateralMps2,
            double jerkMps3,
            double emergencyMps2) {
        return new Build(
                wheelbaseShare * vehicle.lengthM(),
                overhangShare * vehicle.lengthM(),
                steeringRad,
                steeringRadps,
                lateralMps2,
                jerkMps3,
                Math.max(emergencyMps2, vehicle.decelerationMps2()),
                Vehicle.TOLERANCE_ALONG_M,
                Vehicle.TOLERANCE_ACROSS_M);
    }
}
