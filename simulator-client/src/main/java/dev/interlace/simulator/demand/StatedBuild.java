package dev.interlace.simulator.demand;

import dev.interlace.simulator.demand.text.BadValueException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads what a vType or a row says of a vehicle's model and build. */
final class StatedBuild {
    private StatedBuild() {}

    /** The base with whatever is stated. Null stands for what is not. */
    static VehicleType applyTo(
            VehicleType base, @Nullable String model, Function<BuildFigure, @Nullable String> figures) {
        VehicleType type = model == null ? base : base.with(VehicleModel.parse(VehicleModel.KEY, model));
        for (BuildFigure figure : BuildFigure.values()) {
            String text = figures.apply(figure);
            try {
                type = text == null ? type : type.with(figure, figure.parse(text));
            } catch (BadValueException e) {
                // A figure that an ideal vehicle never uses is no reason to refuse its trips.
                if (type.model().isSteered()) {
                    throw e;
                }
            }
        }
        return type;
    }
}
