package dev.interlace.simulator.demand;

import dev.interlace.simulator.demand.text.Column;
import dev.interlace.simulator.demand.text.Numbers;
import java.util.stream.Stream;

/** A figure of a steered vehicle's build that a type can state in place of its class's. All are in SI units. */
public enum BuildFigure {
    WHEELBASE("wheelbase", "m"),
    FRONT_OVERHANG("frontOverhang", "m"),
    MAX_STEERING_ANGLE("maxSteeringAngle", "rad"),
    MAX_STEERING_RATE("maxSteeringRate", "rad/s", "radps"),
    MAX_LATERAL_ACCELERATION("maxLateralAccel", "m/s2", "m/s²", "mps2"),
    MAX_JERK("maxJerk", "m/s3", "m/s³", "mps3"),
    /** The only one that SUMO has a name for. */
    EMERGENCY_DECELERATION("emergencyDecel", "m/s2", "m/s²", "mps2"),
    TOLERANCE_ALONG("toleranceAlong", "m"),
    TOLERANCE_ACROSS("toleranceAcross", "m");

    private final String key;

    @SuppressWarnings("ImmutableEnumChecker") // A column's keys cannot be changed.
    private final Column column;

    BuildFigure(String key, String... units) {
        this.key = key;
        this.column =
                Column.numeric(key, Stream.of(units).map(unit -> key + unit).toArray(String[]::new));
    }

    /** Its name in a demand file. */
    String key() {
        return key;
    }

    Column column() {
        return column;
    }

    /** The server has finer limits, and refuses a trip by name if a figure is outside them. */
    double parse(String text) {
        return this == FRONT_OVERHANG
                ? Numbers.nonNegative(key, text, VehicleClasses.ABSURD_MEASURE)
                : Numbers.positive(key, text, VehicleClasses.ABSURD_MEASURE);
    }
}
