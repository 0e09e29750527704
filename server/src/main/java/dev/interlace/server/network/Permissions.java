package dev.interlace.server.network;

import java.util.Arrays;
import java.util.List;

/** A set of vehicle classes. */
public record Permissions(int bits) {
    public static final Permissions NONE = new Permissions(0);
    public static final Permissions ALL = new Permissions(~bit(VehicleClass.IGNORING) & everyBit());

    private static final Permissions TWO_WHEELERS =
            of(VehicleClass.BICYCLE, VehicleClass.SCOOTER, VehicleClass.MOPED, VehicleClass.MOTORCYCLE);

    public static Permissions of(VehicleClass... classes) {
        int bits = 0;
        for (VehicleClass vehicleClass : classes) {
            bits |= bit(vehicleClass);
        }
        return new Permissions(bits & ALL.bits);
    }

    public boolean allows(VehicleClass vehicleClass) {
        return vehicleClass == VehicleClass.IGNORING ? !isEmpty() : (bits & bit(vehicleClass)) != 0;
    }

    /** Whether any vehicle with four wheels is among them, as on no footway or cycle lane. */
    public boolean isCarriageway() {
        return !without(TWO_WHEELERS).isEmpty();
    }

    public boolean isEmpty() {
        return bits == 0;
    }

    public Permissions and(Permissions other) {
        return new Permissions(bits & other.bits);
    }

    public Permissions or(Permissions other) {
        return new Permissions(bits | other.bits);
    }

    public Permissions without(Permissions other) {
        return new Permissions(bits & ~other.bits);
    }

    public List<VehicleClass> classes() {
        return Arrays.stream(VehicleClass.values()).filter(this::allows).toList();
    }

    @SuppressWarnings("EnumOrdinal") // The bits never leave the process.
    private static int bit(VehicleClass vehicleClass) {
        return 1 << vehicleClass.ordinal();
    }

    private static int everyBit() {
        return (1 << VehicleClass.values().length) - 1;
    }
}
