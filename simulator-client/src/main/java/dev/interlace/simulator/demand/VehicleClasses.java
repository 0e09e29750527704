package dev.interlace.simulator.demand;

import dev.interlace.simulator.demand.text.BadValueException;
import java.util.Map;
import java.util.Set;

/** SUMO's vehicle classes, and the body and limits that it gives each by default. */
final class VehicleClasses {
    /** No length, speed or other measure of a vehicle comes near this in SI units. The server has finer limits. */
    static final double ABSURD_MEASURE = 10_000;

    static final VehicleType DEFAULT_CAR = car("DEFAULT_VEHTYPE", "passenger");

    private static final Set<String> OFF_ROAD = Set.of(
            "pedestrian",
            "wheelchair",
            "tram",
            "rail_urban",
            "rail",
            "rail_electric",
            "rail_fast",
            "subway",
            "cable_car",
            "ship",
            "container",
            "aircraft",
            "drone");

    private static final Map<String, String> RENAMED = Map.of(
            "public_emergency", "emergency",
            "public_authority", "authority",
            "public_army", "army",
            "public_transport", "bus",
            "transport", "truck",
            "lightrail", "tram",
            "cityrail", "rail_urban",
            "rail_slow", "rail");

    private VehicleClasses() {}

    static boolean drivesOnRoads(VehicleType type) {
        return !OFF_ROAD.contains(type.vehicleClass());
    }

    static boolean isCycle(VehicleType type) {
        return type.vehicleClass().equals("bicycle") || type.vehicleClass().equals("scooter");
    }

    /** A type that sets nothing but its class. Only the class means anything in one that does not drive on roads. */
    static VehicleType defaults(String id, String vehicleClass) {
        String name = RENAMED.getOrDefault(vehicleClass, vehicleClass);
        return switch (name) {
            case "passenger",
                    "private",
                    "taxi",
                    "hov",
                    "vip",
                    "authority",
                    "army",
                    "evehicle",
                    "custom1",
                    "custom2",
                    "ignoring" -> car(id, name);
            case "delivery", "emergency" -> new VehicleType(id, name, 6.5, 2.16, mps(200), 2.6, 4.5, 2.5, 1);
            case "bus" -> new VehicleType(id, name, 12, 2.5, mps(100), 1.2, 4, 2.5, 1);
            case "coach" -> new VehicleType(id, name, 14, 2.6, mps(100), 2, 4, 2.5, 1);
            case "truck" -> new VehicleType(id, name, 7.1, 2.4, mps(130), 1.3, 4, 2.5, 1);
            case "trailer" -> new VehicleType(id, name, 16.5, 2.55, mps(130), 1.1, 4, 2.5, 1);
            case "motorcycle" -> new VehicleType(id, name, 2.2, 0.9, mps(200), 6, 10, 2.5, 1);
            case "moped" -> new VehicleType(id, name, 2.1, 0.78, mps(60), 1.1, 7, 2.5, 1);
            // These two have SUMO's desiredMaxSpeed, which is what their riders keep to.
            case "bicycle" -> new VehicleType(id, name, 1.6, 0.65, mps(20), 1.2, 3, 0.5, 1);
            case "scooter" -> new VehicleType(id, name, 1.2, 0.5, mps(20), 1.2, 3, 0.5, 1);
            default -> {
                if (!OFF_ROAD.contains(name)) {
                    throw new BadValueException(
                            "vehicle class", name, "is not one of SUMO's, such as passenger or bus");
                }
                yield car(id, name);
            }
        };
    }

    private static VehicleType car(String id, String vehicleClass) {
        return new VehicleType(id, vehicleClass, 5, 1.8, mps(200), 2.6, 4.5, 2.5, 1);
    }

    private static double mps(double kilometresPerHour) {
        return kilometresPerHour / 3.6;
    }
}
