package dev.interlace.simulator.demand;

import dev.interlace.simulator.demand.text.BadValueException;
import java.util.Locale;

/** What a vehicle tells the server of itself, and how it then moves. */
public enum VehicleModel {
    /** It states no build, and drives its setpoints exactly. */
    IDEAL,
    /** It states its build, and drives its setpoints exactly. */
    KINEMATIC,
    /** It states its build, and a controller drives a physical model of it. */
    DYNAMIC;

    /** The name of the vType's param, and of the CSV column. */
    static final String KEY = "vehicleModel";

    /** Throws {@link BadValueException}, which names the field, unless the text is a model's name in any case. */
    public static VehicleModel parse(String field, String text) {
        for (VehicleModel model : values()) {
            if (model.name().equals(text.strip().toUpperCase(Locale.ROOT))) {
                return model;
            }
        }
        throw new BadValueException(field, text, "is not ideal, kinematic or dynamic");
    }

    public boolean isSteered() {
        return this != IDEAL;
    }
}
