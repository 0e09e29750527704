package dev.interlace.server.network;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** SUMO's classes of road vehicle. Lanes allow or forbid each. */
public enum VehicleClass {
    PASSENGER,
    PRIVATE,
    TAXI,
    HOV,
    EVEHICLE,
    BUS,
    COACH,
    DELIVERY,
    TRUCK,
    TRAILER,
    EMERGENCY,
    AUTHORITY,
    ARMY,
    VIP,
    MOTORCYCLE,
    MOPED,
    BICYCLE,
    SCOOTER,
    CUSTOM1,
    CUSTOM2,
    /** May use every lane that some other road vehicle may. */
    IGNORING;

    private static final ImmutableMap<String, VehicleClass> BY_NAME =
            Maps.uniqueIndex(Arrays.asList(values()), VehicleClass::sumoName);

    public String sumoName() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Empty for a name that is no road vehicle's, such as "rail". */
    public static Optional<VehicleClass> named(String sumoName) {
        return Optional.ofNullable(BY_NAME.get(sumoName));
    }
}
