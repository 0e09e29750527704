package dev.interlace.cli;

import dev.interlace.simulator.demand.VehicleModel;
import dev.interlace.simulator.demand.text.BadValueException;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the value of --vehicle-model. */
final class ModelConverter implements ITypeConverter<VehicleModel> {
    @Override
    public VehicleModel convert(String text) {
        try {
            return VehicleModel.parse("the model", text);
        } catch (BadValueException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }
}
